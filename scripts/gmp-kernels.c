  /* GMP 6.3 picks its kernels from a list of models. It gives the generic ones, which take up to twice
     as long, to Intel's since Ice Lake and to AMD's since Zen 5. These lines go before that list, and
     ask for the instructions themselves: BMI2 and ADX. Zen 1 and 2 have quicker kernels of their own. */
#ifdef __x86_64__
  if (family != 0x17 && __gmpn_cpuid (dummy_string, 0) >= 7)
    {
      __gmpn_cpuid (dummy_string, 7);
      if ((dummy_string[1] & 1) && (dummy_string[2] & 8) && !gmp_workaround_skylake_cpuid_bug ())
        {
          CPUVEC_SETUP_core2;
          CPUVEC_SETUP_coreinhm;
          CPUVEC_SETUP_coreisbr;
          CPUVEC_SETUP_coreihwl;
          CPUVEC_SETUP_coreibwl;
          CPUVEC_SETUP_skylake;
          vendor_string[0] = 0;
        }
    }
#endif

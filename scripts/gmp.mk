# GMP's Makefile for its kernels. config.site puts this beside it, under a name that make prefers.

# On x86, fat.c is a link into the shared sources. It is replaced by a copy with our lines in it.
$(shell test -h fat.c && sed '/^  model = /r gmp-kernels.c' fat.c >fat.tmp && mv fat.tmp fat.c)

include Makefile

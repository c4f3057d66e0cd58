# FLINT's own Makefile, made quicker. config.site puts this beside it, under a name that make prefers.

# These modules are linked only through the tables of FLINT's generic rings, or not at all, so they
# are not optimised. They still work: take one off the list if it comes to be called.
UNCALLED := acb acb_calc acb_dft acb_dirichlet acb_elliptic acb_hypgeom acb_mat acb_modular acb_poly \
	acb_theta acf arb_calc arb_fmpz_poly arb_fpwrap arb_hypgeom arb_mat arb_poly bernoulli bool_mat ca \
	ca_ext ca_field ca_mat ca_poly ca_vec calcium dirichlet dlog fexpr fexpr_builtin fmpq_mpoly \
	fmpq_mpoly_factor fmpz_mod_mpoly_q fmpz_mpoly_q fmpz_poly_mat fmpz_poly_q fmpzi gr_mpoly gr_ore_poly \
	gr_series gr_special hypgeom nf nf_elem nmod_poly_mat padic padic_mat padic_poly padic_radix partitions \
	qadic qfb qqbar radix
$(foreach module,$(UNCALLED),$(eval $(module)_CFLAGS := -O0))

# Most of FLINT's 5,000 files hold one short function, and take less time than their headers. So the
# files of a module are compiled as one, except those with macros, types or names of their own, which
# could change the meaning of the next.
PRIVATE := '^[[:space:]]*(\#[[:space:]]*(define|undef|pragma)|static|typedef)|^(struct|union|enum)'
# FLINT's headers declare more if these come first.
FIRST := stdarg.h stdio.h math.h gmp.h mpfr.h fmpz.h

define merge
$(1)_PLAIN := $$(shell grep -LE $$(PRIVATE) src/$(1)/*.c)
override $(1)_SOURCES := $$(addprefix $(CURDIR)/,src/$(1)/unity_build.c \
	$$(filter-out src/$(1)/unity_build.c $$($(1)_PLAIN),$$(wildcard src/$(1)/*.c)))
$(CURDIR)/src/$(1)/unity_build.c:
	@printf '#include <%s>\n' $(FIRST) >$$@
	@for file in $$(notdir $$($(1)_PLAIN)); do echo "#include \"$$$$file\""; done >>$$@
endef
MODULES := $(sort $(patsubst src/%/,%,$(dir $(wildcard src/*/*.c))))
$(foreach module,$(MODULES),$(eval $(call merge,$(module))))

.DEFAULT_GOAL := all
include Makefile

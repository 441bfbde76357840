imp_import(z3 z3++.h z3)
# The tests of the encoding look at its terms.
set_target_properties(z3 PROPERTIES IMPORTED_GLOBAL ON)
imp_library(logic PUBLIC imp_lang PRIVATE imp_interp imp_system z3)

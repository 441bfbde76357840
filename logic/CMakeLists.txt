add_library(imp_logic INTERFACE)

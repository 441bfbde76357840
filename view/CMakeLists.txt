add_library(imp_view INTERFACE)

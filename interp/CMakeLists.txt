imp_library(interp PUBLIC imp_lang)

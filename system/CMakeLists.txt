imp_library(system PUBLIC imp_lang)

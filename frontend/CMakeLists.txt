imp_library(frontend PUBLIC imp_lang PRIVATE imp_grammar utf8proc)

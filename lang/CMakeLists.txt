imp_library(lang PUBLIC gmpxx PRIVATE Threads::Threads)

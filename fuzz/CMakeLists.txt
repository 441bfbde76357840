# The generator needs no compiler, so the tests of every other library can use it.
set(generator generator.cpp grammar.cpp productions.cpp random.cpp)
add_library(imp_generator STATIC ${generator})
target_link_libraries(imp_generator PUBLIC imp_lang PRIVATE imp_frontend imp_interp)

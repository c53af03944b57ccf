tables_lib = static_library('maxflat-tables', files('blend.cpp', 'tables.cpp'), dependencies: system_dep)
tables_dep = declare_dependency(link_with: tables_lib)

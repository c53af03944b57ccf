session_dep = declare_dependency()

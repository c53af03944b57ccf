render_dep = declare_dependency()

# These are built once for each instruction set.
vector_sources = files('linear/vector.cpp', 'modulation.cpp', 'redesign.cpp', 'vector.cpp')

instruction_sets = {
  'x86_64': {
    'sse2': [],
    'avx2': ['-mavx2', '-mfma'],
    'avx512': ['-mavx512f', '-mavx512vl', '-mavx512dq', '-mfma'],
  },
  'aarch64': {'neon': []},
}.get(host_machine.cpu_family(), {'portable': []})

# Vectors are written out where they pay. Pairing up scalars as well puts shuffles into recursions.
vector_args = ['-ffp-contract=fast', '-fno-math-errno', '-fno-tree-slp-vectorize', '-Wno-psabi']

# In unrolled loops these checks take minutes to compile. AddressSanitizer still sees every access.
if get_option('b_sanitize').contains('undefined')
  vector_args += [
    '-fno-sanitize=null,alignment,pointer-overflow,object-size,vptr',
    '-fno-sanitize-address-use-after-scope',
  ]
endif

kernel_libs = []
foreach name, flags : instruction_sets
  kernel_args = ['-DMAXFLAT_KERNEL=' + name, '-DMAXFLAT_KERNEL_NAME="@0@"'.format(name)]
  kernel_libs += static_library(
    'kernel-' + name,
    vector_sources,
    cpp_args: kernel_args + flags + vector_args,
    # Optimised in every build: a shared helper that was not inlined could be the copy that the
    # linker keeps, with instructions that the processor lacks.
    override_options: ['optimization=2'],
    include_directories: plugin_include,
    gnu_symbol_visibility: 'inlineshidden',
    pic: true,
  )
endforeach

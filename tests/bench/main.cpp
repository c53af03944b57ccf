// Usage: filter_bench [ROW...] [--benchmark_FLAG...]
#include "bench/tables.hpp"

#include <cstdio>
#include <stdexcept>

int main(int argc, char** argv) try {
    using namespace maxflat::bench;
    const Choice choice(argc, argv);
    const std::vector printers{add_races(filter_races(), choice),
                               add_races(crossover_races(), choice), add_kernels(choice),
                               add_peak(choice), add_limits(choice)};
    choice.check();
    const Figures figures = run_all(argc, argv);
    for (const Printer& print : printers) {
        print(figures);
    }
} catch (const std::exception& error) {
    std::fprintf(stderr, "bench: %s\n", error.what());
    return 1;
}

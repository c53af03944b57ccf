#include "bench/tables.hpp"

#include <cstdio>
#include <stdexcept>

int main(int argc, char** argv) try {
    using namespace maxflat::bench;
    const std::vector printers{add_peers(), add_kernels(), add_peak(), add_limits()};
    const Figures figures = run_all(argc, argv);
    for (const Printer& print : printers) {
        try {
            print(figures);
        } catch (const std::out_of_range&) {
            std::puts("(--benchmark_filter left out the rest of this table)");
        }
    }
} catch (const std::exception& error) {
    std::fprintf(stderr, "bench: %s\n", error.what());
    return 1;
}

#include "bench/tables.hpp"
#include "core/filter.hpp"
#include "core/kernels/kernel.hpp"
#include "support/classic_recipe.hpp"

#include <algorithm>
#include <cstdio>
#include <memory>

namespace maxflat::bench {

namespace {

constexpr std::size_t frames = 256;
constexpr std::array orders{4, 8, 16, 32};

std::string name_of(std::string_view who, int order, bool is_swept = false) {
    return std::string(who) + (is_swept ? ", swept/" : "/") + std::to_string(order);
}

Work core(const Kernel& kernel, int order, bool is_swept) {
    const auto filter = std::make_shared<Filter>(rate_hz, 1, kernel);
    const auto buffers = std::make_shared<Buffers>(1, frames);
    Settings settings;
    filter->set(settings.set(ControlId::order, order));
    return repeated([=, sweep = Sweep()]() mutable {
        if (is_swept) {
            filter->set(settings.set(ControlId::frequency, sweep.next()));
        }
        filter->process(buffers->inputs.data(), buffers->outputs.data(), frames);
    });
}

/// The classic recipe is of order 4; higher orders repeat its biquads.
Work float_biquads(int order) {
    std::vector<test::DirectForm<float>> biquads;
    for (int i = 0; i < order / 4; ++i) {
        for (const auto& biquad : test::classic_resonant<float>(1000 / rate_hz, 1, false)) {
            biquads.push_back(biquad);
        }
    }
    return repeated([biquads, buffers = std::make_shared<Buffers>(1, frames)]() mutable {
        for (std::size_t i = 0; i < frames; ++i) {
            float sample = buffers->inputs[0][i];
            for (auto& biquad : biquads) {
                sample = biquad.step(sample);
            }
            buffers->outputs[0][i] = sample;
        }
    });
}

Work copy() {
    return repeated([buffers = std::make_shared<Buffers>(1, frames)] {
        std::copy_n(buffers->inputs[0], frames, buffers->outputs[0]);
    });
}

void print_row(const Figures& figures, std::string_view who, bool is_swept = false) {
    std::printf("%-31s", (std::string(who) + (is_swept ? ", swept" : "")).c_str());
    for (const int order : orders) {
        std::printf("%8.2f", figures.at(name_of(who, order, is_swept)));
    }
    std::puts("");
}

void print(const Figures& figures) {
    std::printf("\n%-31s%8d%8d%8d%8d\n", "each kernel, ns a sample; order", orders[0], orders[1],
                orders[2], orders[3]);
    for (const bool is_swept : {false, true}) {
        for (const Kernel* kernel : vector_kernels()) {
            print_row(figures, kernel->name, is_swept);
        }
    }
    print_row(figures, "scalar float biquads");
    std::printf("%-31s%8.2f\n", "a plain copy", figures.at("copy"));
}

} // namespace

Printer add_kernels(const Choice& choice) {
    if (!choice.has("each kernel")) {
        return [](const Figures&) {};
    }
    for (const int order : orders) {
        for (const Kernel* kernel : vector_kernels()) {
            for (const bool is_swept : {false, true}) {
                add_timing(name_of(kernel->name, order, is_swept), frames,
                           [=] { return core(*kernel, order, is_swept); });
            }
        }
        add_timing(name_of("scalar float biquads", order), frames,
                   [=] { return float_biquads(order); });
    }
    add_timing("copy", frames, copy);
    return print;
}

} // namespace maxflat::bench

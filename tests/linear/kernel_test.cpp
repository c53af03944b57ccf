// Each instruction set's loops against their definitions, worked out plainly in doubles.
#include "core/controls/kind.hpp"
#include "core/engines/linear/engine.hpp"
#include "core/engines/linear/fft_tables.hpp"
#include "core/engines/linear/ideal_response.hpp"
#include "core/kernels/kernel.hpp"
#include "support/cases.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>

#ifdef MAXFLAT_HAS_KISS_FFT
#include <kiss_fft.h>
#endif

namespace maxflat::linear {
namespace {

using std::numbers::pi;
using test::error_db;
using test::noise;
using test::Samples;

/// A few roundings of a float.
constexpr double rounding_db = -124;

/// The angle of a bin, from its place in the tree: each bit says which square root was taken.
double angle_of(std::size_t bin, std::size_t size) {
    double angle = pi / 2;
    for (std::size_t bit = size / 2; bit != 0; bit /= 2) {
        angle = angle / 2 + ((bin & bit) != 0 ? pi : 0);
    }
    return angle;
}

Complex bin_of(const Samples& spectrum, std::size_t bin) {
    return {spectrum[bin], spectrum[bin + spectrum.size() / 2]};
}

void put_bin(Samples& spectrum, std::size_t bin, Complex value) {
    spectrum[bin] = static_cast<float>(value.real());
    spectrum[bin + spectrum.size() / 2] = static_cast<float>(value.imag());
}

class LinearKernel : public testing::TestWithParam<const Kernel*> {
protected:
    static constexpr std::size_t largest_size = 8192;

    /// In calls of `stride` chunks.
    Samples transformed(decltype(Kernel::forward) way, Samples data, std::size_t stride = 1 << 20) {
        const Transform transform = grid.transform(data.data(), data.size() / 2);
        for (std::size_t at = 0; at < transform.chunks(); at += stride) {
            way(transform, {at, std::min(at + stride, transform.chunks())});
        }
        return data;
    }

    const Kernel& kernel = *GetParam();
    const FftTables grid{largest_size};
};

TEST_P(LinearKernel, TheTransformReadsThePolynomialAtItsRoots) {
    for (std::size_t size = chunk; size <= 1024; size *= 2) {
        const Samples samples = noise(2 * size);
        Samples expected(2 * size);
        for (std::size_t bin = 0; bin < size; ++bin) {
            const Complex z = std::polar(1.0, angle_of(bin, size));
            Complex sum;
            std::for_each(samples.rbegin(), samples.rend(), [&](double x) { sum = sum * z + x; });
            put_bin(expected, bin, sum);
        }
        EXPECT_LT(error_db(transformed(kernel.forward, samples), expected), rounding_db) << size;
    }
}

#ifdef MAXFLAT_HAS_KISS_FFT
/// Padded to twice its length, a signal's bins 1, 5, 9 and so on are the transform's.
TEST_P(LinearKernel, TheTransformAgreesWithKissFft) {
    for (std::size_t size = chunk; size <= largest_size; size *= 2) {
        const Samples samples = noise(2 * size);
        std::vector<kiss_fft_cpx> padded(4 * size);
        std::vector<kiss_fft_cpx> bins(4 * size);
        std::transform(samples.begin(), samples.end(), padded.begin(), [](float x) {
            return kiss_fft_cpx{x, 0};
        });
        kiss_fft_cfg plan = kiss_fft_alloc(static_cast<int>(4 * size), 1, nullptr, nullptr);
        kiss_fft(plan, padded.data(), bins.data());
        kiss_fft_free(plan);
        Samples expected(2 * size);
        for (std::size_t bin = 0; bin < size; ++bin) {
            const auto [real, imag] =
                bins[std::lround(angle_of(bin, size) * 2 * static_cast<double>(size) / pi)];
            put_bin(expected, bin, {real, imag});
        }
        EXPECT_LT(error_db(transformed(kernel.forward, samples), expected), rounding_db) << size;
    }
}
#endif

TEST_P(LinearKernel, TheInverseUndoesTheTransform) {
    for (std::size_t size = chunk; size <= largest_size; size *= 2) {
        const Samples samples = noise(2 * size);
        Samples back = transformed(kernel.inverse, transformed(kernel.forward, samples));
        for (float& sample : back) {
            sample /= static_cast<float>(size);
        }
        EXPECT_LT(error_db(back, samples), rounding_db + 6) << size; // two transforms
    }
}

TEST_P(LinearKernel, ATransformCanBeInterruptedAnywhere) {
    for (std::size_t size = chunk; size <= largest_size; size *= 2) {
        const Samples samples = noise(2 * size);
        for (const auto way : {kernel.forward, kernel.inverse}) {
            for (const std::size_t stride : {1, 3, 37}) {
                EXPECT_TRUE(transformed(way, samples, stride) == transformed(way, samples))
                    << size << " by " << stride;
            }
        }
    }
}

TEST_P(LinearKernel, MultiplyAddsUpTapsAndTheirMirrorImages) {
    constexpr std::size_t size = 4 * chunk;
    std::vector<Samples> spectra;
    spectra.reserve(9);
    for (unsigned seed = 0; seed < 9; ++seed) {
        spectra.push_back(noise(2 * size, seed + 1));
    }
    std::vector<Pair> pairs;
    Samples expected(2 * size);
    for (std::size_t i = 0; i < spectra.size(); i += 3) {
        pairs.push_back({spectra[i].data(), spectra[i + 1].data(), spectra[i + 2].data()});
        for (std::size_t bin = chunk; bin < 3 * chunk; ++bin) {
            const Complex taps = bin_of(spectra[i], bin);
            put_bin(expected, bin,
                    bin_of(expected, bin) + taps * bin_of(spectra[i + 1], bin) +
                        std::conj(taps) * bin_of(spectra[i + 2], bin));
        }
        Samples sums(2 * size);
        kernel.multiply(pairs, sums.data(), size, {1, 3});
        EXPECT_LT(error_db(sums, expected), rounding_db) << pairs.size();
    }
}

TEST_P(LinearKernel, AdmitAndEmitKeepOnlySoundSamples) {
    const Samples odd{NAN, INFINITY, -INFINITY, 1e6F, -1.1e6F, 1e-40F, -min_output, min_output / 2};
    for (std::size_t frames = 0; frames < 50; ++frames) {
        Samples input = noise(frames);
        Samples admitted(frames + 1, 7);
        Samples emitted = admitted;
        Samples expected_in = admitted;
        Samples expected_out = admitted;
        for (std::size_t i = 0; i < frames; ++i) {
            input[i] = i % 3 == 0 ? odd[(i + frames) % odd.size()] : input[i];
            expected_out[i] = std::abs(input[i]) >= min_output ? input[i] : 0;
            expected_in[i] = std::abs(input[i]) <= 1e6F ? lift * expected_out[i] : 0;
        }
        kernel.copy_input(input.data(), admitted.data(), frames);
        kernel.copy_output(input.data(), emitted.data(), frames);
        EXPECT_EQ(admitted, expected_in);
        EXPECT_EQ(emitted, expected_out);
    }
}

TEST_P(LinearKernel, AddWeightedFollowsACubic) {
    const Samples input = noise(4 * chunk);
    Samples sums = noise(4 * chunk, 2);
    Samples expected = sums;
    for (std::size_t i = chunk; i < 3 * chunk; ++i) {
        const double u = static_cast<double>(i) / 128;
        expected[i] += static_cast<float>(input[i] * (0.5 + u - 2 * u * u + 0.75 * u * u * u));
    }
    kernel.add_weighted(input.data(), {1.0F / 128, 0.5F, 1, -2, 0.75F}, sums.data(), {1, 3});
    EXPECT_LT(error_db(sums, expected), rounding_db);
}

TEST_P(LinearKernel, MagnitudesAreThoseOfTheDesignAtEachBin) {
    constexpr std::size_t size = 4 * chunk;
    std::mt19937 random(3);
    test::Worst worst;
    for (int round = 0; round < 300; ++round) {
        const Settings settings = test::random_settings(random);
        const IdealResponse ideal(std::array{spec_of(settings)}, round % 2 == 0 ? 8000 : 768000);
        Samples output(size);
        kernel.magnitudes(ideal.filter(), grid.squares(ideal.is_analog(), size), output.data(),
                          {0, size / chunk});
        for (std::size_t bin = 0; bin < size; ++bin) {
            const double turns = angle_of(bin, size) / (2 * pi);
            const double expected = ideal.at(std::min(turns, 1 - turns));
            worst.note(std::abs(output[bin] - expected) / std::max(expected, 1e-7), settings);
        }
    }
    EXPECT_LT(test::decibels(worst.report("magnitude, relative error")), rounding_db);
}

TEST_P(LinearKernel, TaperAndBumpHaveTheirShapes) {
    constexpr std::size_t length = 3 * chunk - 10;
    Samples taps = noise(3 * chunk);
    Samples expected = taps;
    double expected_sum = 1;
    for (std::size_t i = 0; i < taps.size(); ++i) {
        const double t = std::clamp(5 * (1 - static_cast<double>(i) / length), 0.0, 1.0);
        expected[i] *= static_cast<float>(0.25 * (3 * t * t - 2 * t * t * t));
        expected_sum += expected[i];
    }
    double sum = 1;
    kernel.taper(taps.data(), length, 0.25F, sum, {0, 1});
    kernel.taper(taps.data(), length, 0.25F, sum, {1, 3});
    EXPECT_LT(error_db(taps, expected), rounding_db);
    EXPECT_NEAR(sum, expected_sum, 1e-6);

    for (std::size_t i = 0; i < length; ++i) {
        expected[i] +=
            static_cast<float>(0.1 * square(1 - square(static_cast<double>(i) / length)));
    }
    kernel.add_bump(taps.data(), length, 0.1F, {0, 3});
    EXPECT_LT(error_db(taps, expected), rounding_db);
}

/// A Butterworth low-pass passes 1 / sqrt(1 + W^2N) of a tone.
TEST_P(LinearKernel, RunsAWholeFilter) {
    constexpr std::size_t latency = 1200;
    const Samples input = test::tone(12000, 3 * latency);
    Samples output(input.size());
    const auto engine = make_filter(kernel, 48000, 1);
    engine->set(Settings()
                    .set(ControlId::order, 2)
                    .set(ControlId::frequency, 8000)
                    .set(ControlId::resolution, 2),
                controls_of(FilterKind::linear_phase));
    engine->process(std::array{input.data()}.data(), std::array{output.data()}.data(), input.size(),
                    {});
    Samples expected(input.begin() + latency, input.end() - latency);
    for (float& sample : expected) {
        sample /= std::sqrt(10.0F); // W^4 = (tan 45 / tan 30)^4 = 9
    }
    EXPECT_LT(error_db(std::span(output).last(latency), expected), -115);
}

INSTANTIATE_TEST_SUITE_P(Each, LinearKernel, testing::ValuesIn(kernels().begin(), kernels().end()),
                         [](const auto& each) { return std::string(each.param->name); });

} // namespace
} // namespace maxflat::linear

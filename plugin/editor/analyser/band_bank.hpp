// Measures the power of a signal in many narrow frequency bands, with an FFT.
#pragma once

#include <memory>
#include <span>
#include <vector>

namespace maxflat::editor {

/// Measures the power in narrow, overlapping bands from one size of FFT.
///
/// The window is a Gaussian, so a tone's power spreads over the bins as a Gaussian of deviation w.
/// Weighting the bins by another, of deviation k, gives a band of deviation b = hypot(w, k) that
/// reads k / b of a tone at its centre. Dividing that out, a tone reads its level wherever it falls
/// between bins, and banks of different sizes agree on noise wherever they are given the same b.
class BandBank {
public:
    BandBank(std::size_t size, double rate_hz);
    ~BandBank();
    BandBank(const BandBank&) = delete;
    BandBank& operator=(const BandBank&) = delete;

    [[nodiscard]] std::size_t size() const { return window_.size(); }
    [[nodiscard]] std::size_t band_count() const { return bands_.size(); }

    /// The least deviation that add_band() takes.
    [[nodiscard]] double narrowest_hz() const;
    void add_band(double centre_hz, double deviation_hz);

    /// Raises each of `powers` to its band's power, if that is higher; a full-scale sine reads 1.
    /// Averages over windows that cover the last `fresh` samples, as far as `signal` reaches.
    void measure(std::span<const float> signal, std::size_t fresh, std::span<float> powers);

private:
    struct Band {
        std::size_t first_bin;
        std::vector<float> weights;
    };
    class Fft;

    double bin_hz_;
    std::vector<float> window_;
    std::vector<float> bin_powers_;
    std::vector<Band> bands_;
    std::unique_ptr<Fft> fft_;
};

} // namespace maxflat::editor

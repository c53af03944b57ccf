// The manual's pictures of the editor, while the real filter works on a bass note, a chord and pink
// noise. Usage: editor_screenshots FOLDER
#include "core/filter.hpp"
#include "editor/rig.hpp"
#include "editor/tone.hpp"

#include <cstdio>
#include <random>

namespace maxflat::test {
namespace {

using enum ControlId;

constexpr std::size_t frames_per_picture = 1600;

class Music {
public:
    std::vector<float> next() {
        std::vector<float> mix(frames_per_picture);
        for (float& sample : mix) {
            sample = pink();
        }
        for (Tone& tone : tones_) {
            std::ranges::transform(mix, tone.next(mix.size()), mix.begin(), std::plus());
        }
        return mix;
    }

private:
    /// Low-passes an octave apart, each 3 dB under the one before.
    float pink() {
        const double white = std::normal_distribution(0.0, 0.0075)(random_);
        double sum = 0;
        for (std::size_t i = 0; i < poles_.size(); ++i) {
            const double speed = std::exp2(-static_cast<double>(i));
            poles_[i] += speed * (white - poles_[i]);
            sum += poles_[i] / std::sqrt(speed);
        }
        return static_cast<float>(sum);
    }

    std::vector<Tone> tones_{{55, -20},    {110, -26},   {165, -30}, {220, -27},
                             {261.6, -30}, {329.6, -28}, {392, -33}, {659.3, -33}};
    std::array<double, 10> poles_{};
    std::mt19937 random_{1};
};

void play(Rig& rig, double seconds) {
    Filter filter(48000, 2, rig.scene().setup.kind);
    filter.set(rig.scene().settings);
    filter.set_watched(true);
    Music music;
    std::vector outputs(AudioLayout(rig.scene().setup.kind, 2).outputs(),
                        std::vector<float>(frames_per_picture));
    std::vector<float*> pointers;
    std::ranges::transform(outputs, std::back_inserter(pointers), std::ranges::data);
    rig.wait(seconds, [&] {
        const std::vector<float> input = music.next();
        filter.process(std::array{input.data(), input.data()}.data(), pointers.data(),
                       frames_per_picture);
        rig.editor.add_audio({{input, input}, {outputs[0], outputs[1]}});
        rig.editor.set_activity(filter.activity());
    });
}

void shoot(Rig& rig, double seconds, const std::string& path) {
    rig.send(Input::Kind::leave);
    rig.editor.resize(2 * static_cast<int>(editor::default_size.width),
                      2 * static_cast<int>(editor::default_size.height), 2.0);
    play(rig, seconds);
    const editor::Image image = rig.picture();
    cairo_surface_t* const surface = cairo_image_surface_create_for_data(
        reinterpret_cast<unsigned char*>(image.pixels), CAIRO_FORMAT_RGB24, image.width,
        image.height, 4 * image.stride);
    const cairo_status_t status = cairo_surface_write_to_png(surface, path.c_str());
    cairo_surface_destroy(surface);
    if (status != CAIRO_STATUS_SUCCESS) {
        throw std::runtime_error(path + ": " + cairo_status_to_string(status));
    }
}

void shoot_all(const std::string& folder) {
    Rig plain(Settings().set(order, 6).set(frequency, 1500).set(resonance, 9));
    shoot(plain, 3, folder + "/editor.png");

    Settings wobble = Settings().set(frequency, 600).set(resonance, 9).set(lfo_depth, 1.5);
    wobble.set(lfo_sync, 6).set(envelope_depth, 1).set(envelope_sensitivity, 3);
    Rig modulated(wobble, catalogue::keyed);
    shoot(modulated, 4.25, folder + "/modulation.png");

    Settings rumble = Settings().set(Type::highpass).set(order, 8).set(frequency, 80);
    Rig linear(rumble.set(resolution, 2), catalogue::linear_stereo);
    linear.show(editor::Overlay::impulse);
    shoot(linear, 3, folder + "/editor-linear.png");

    Settings speakers = Settings().set(bands, 4).set(split1, 90).set(split2, 500).set(split3, 3200);
    Rig crossover(speakers.set(order3, 8).set(mono_bass, 1), catalogue::crossover);
    shoot(crossover, 3, folder + "/crossover.png");
}

} // namespace
} // namespace maxflat::test

int main(int count, char** arguments) {
    try {
        maxflat::test::shoot_all(count > 1 ? arguments[1] : ".");
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}

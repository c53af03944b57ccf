// Loads Maxflat with lilv, sweeps a resonant low-pass down across a sawtooth, and writes a WAV.
//
//     g++ -std=c++20 sweep.cpp -o sweep $(pkg-config --cflags --libs lilv-0 sndfile)
//     ./sweep sweep.wav
#include <lilv/lilv.h>
#include <sndfile.hh>

#include <array>
#include <cmath>
#include <iostream>
#include <memory>

namespace {

constexpr int rate_hz = 48000;
constexpr int block_frames = 64;
constexpr int total_frames = 4 * rate_hz;
constexpr int sawtooth_frames = rate_hz / 100;

using Node = std::unique_ptr<LilvNode, decltype(&lilv_node_free)>;

bool write_sweep(LilvWorld* world, const LilvPlugin* plugin, SndfileHandle& file) {
    const auto port = [&](const char* symbol) {
        const Node name(lilv_new_string(world, symbol), lilv_node_free);
        return lilv_port_get_index(plugin, lilv_plugin_get_port_by_symbol(plugin, name.get()));
    };
    // Maxflat needs no features, and a control that is not connected stays at its default.
    const std::unique_ptr<LilvInstance, decltype(&lilv_instance_free)> filter(
        lilv_plugin_instantiate(plugin, rate_hz, nullptr), lilv_instance_free);
    if (!filter) {
        return false;
    }
    std::array<float, block_frames> block{};
    float frequency_hz = 0;
    float resonance_db = 15;
    lilv_instance_connect_port(filter.get(), port("in"), block.data());
    lilv_instance_connect_port(filter.get(), port("out"), block.data());
    lilv_instance_connect_port(filter.get(), port("frequency"), &frequency_hz);
    lilv_instance_connect_port(filter.get(), port("resonance"), &resonance_db);

    lilv_instance_activate(filter.get());
    for (int start = 0; start < total_frames; start += block_frames) {
        for (int i = 0; i < block_frames; ++i) {
            block[i] =
                static_cast<float>(0.4 * ((start + i) % sawtooth_frames) / sawtooth_frames - 0.2);
        }
        // Six octaves, a step for each block; the plugin glides between the steps.
        frequency_hz = static_cast<float>(8000 * std::exp2(-6.0 * start / total_frames));
        lilv_instance_run(filter.get(), block_frames);
        file.write(block.data(), block_frames);
    }
    lilv_instance_deactivate(filter.get());
    return file.error() == SF_ERR_NO_ERROR;
}

} // namespace

int main(int count, char** arguments) {
    if (count != 2) {
        std::cerr << "usage: sweep OUTPUT.wav\n";
        return 2;
    }
    const std::unique_ptr<LilvWorld, decltype(&lilv_world_free)> world(lilv_world_new(),
                                                                       lilv_world_free);
    lilv_world_load_all(world.get());
    const Node uri(lilv_new_uri(world.get(), "urn:maxflat:mono"), lilv_node_free);
    const LilvPlugin* plugin =
        lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world.get()), uri.get());
    if (plugin == nullptr) {
        std::cerr << "Maxflat is not installed, nor on LV2_PATH\n";
        return 1;
    }
    SndfileHandle file(arguments[1], SFM_WRITE, SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1, rate_hz);
    if (file.error() != SF_ERR_NO_ERROR || !write_sweep(world.get(), plugin, file)) {
        std::cerr << "cannot write " << arguments[1] << ": " << file.strError() << '\n';
        return 1;
    }
}

#include "support/lv2_host.hpp"

#include <dlfcn.h>
#include <lv2/resize-port/resize-port.h>

#include <algorithm>
#include <cstring>
#include <stdexcept>
#include <utility>

namespace maxflat::test {
namespace {

float default_of(const LilvPlugin* plugin, const LilvPort* port) {
    LilvNode* found = nullptr;
    lilv_port_get_range(plugin, port, &found, nullptr, nullptr);
    const Node value(found, lilv_node_free);
    return value ? lilv_node_as_float(value.get()) : 0;
}

std::size_t atom_bytes(const Lv2World& world, const LilvPlugin* plugin, const LilvPort* port) {
    const Node wanted(lilv_port_get(plugin, port, world.uri(LV2_RESIZE_PORT__minimumSize).get()),
                      lilv_node_free);
    return std::max(8192, wanted ? lilv_node_as_int(wanted.get()) : 0);
}

/// lilv would unload it with each last instance, and loading is most of a short test's time.
void keep_library_loaded(const LilvPlugin* plugin) {
    char* path = lilv_node_get_path(lilv_plugin_get_library_uri(plugin), nullptr);
    if (void* library = dlopen(path, RTLD_NOW | RTLD_NOLOAD | RTLD_NODELETE)) {
        dlclose(library);
    }
    lilv_free(path);
}

} // namespace

Lv2Host::Lv2Host(const std::string& uri, double rate_hz, const HostOptions& options)
    : features_(*options.world, rate_hz), chunk_type_(options.world->map(LV2_ATOM__Chunk)),
      sequence_type_(options.world->map(LV2_ATOM__Sequence)) {
    const LilvPlugin* plugin = options.world->plugin(uri);
    auto features = options.features ? features_.list() : std::vector<const LV2_Feature*>{};
    features.insert(features.end(), options.extra_features.begin(), options.extra_features.end());
    features.push_back(nullptr);
    instance_.reset(lilv_plugin_instantiate(plugin, rate_hz, features.data()));
    if (!instance_) {
        throw std::runtime_error(uri + " did not instantiate");
    }
    keep_library_loaded(plugin);
    worker_ = static_cast<const LV2_Worker_Interface*>(
        lilv_instance_get_extension_data(instance(), LV2_WORKER__interface));
    ports_.resize(lilv_plugin_get_num_ports(plugin));
    values_.resize(ports_.size());
    for (std::uint32_t i = 0; i < ports_.size(); ++i) {
        ports_[i].value = &values_[i];
        add_port(*options.world, plugin, i, options.features);
    }
    if (lilv_plugin_has_latency(plugin)) {
        latency_ = &ports_.at(lilv_plugin_get_latency_port_index(plugin));
    }
    empty_atom_inputs();
    if (options.activate) {
        activate();
    }
}

Lv2Host::~Lv2Host() {
    deactivate();
}

void Lv2Host::add_port(const Lv2World& world, const LilvPlugin* plugin, std::uint32_t index,
                       bool atoms) {
    const LilvPort* description = lilv_plugin_get_port_by_index(plugin, index);
    const auto is_a = [&](const char* uri) {
        return lilv_port_is_a(plugin, description, world.uri(uri).get());
    };
    Port& port = ports_[index];
    port.symbol = lilv_node_as_string(lilv_port_get_symbol(plugin, description));
    if (is_a(LV2_CORE__ControlPort)) {
        *port.value = default_of(plugin, description);
        lilv_instance_connect_port(instance(), index, port.value);
    } else if (lilv_port_has_property(plugin, description,
                                      world.uri(LV2_CORE_PREFIX "isSideChain").get())) {
        sidechain_inputs_.push_back(index);
    } else if (is_a(LV2_CORE__AudioPort)) {
        (is_a(LV2_CORE__InputPort) ? audio_inputs_ : audio_outputs_).push_back(index);
    } else if (atoms && is_a(LV2_ATOM__AtomPort)) {
        port.atoms.resize(atom_bytes(world, plugin, description) / sizeof(LV2_Atom_Sequence) + 2);
        const auto capacity =
            static_cast<std::uint32_t>((port.atoms.size() - 1) * sizeof(LV2_Atom_Sequence));
        if (is_a(LV2_CORE__InputPort)) {
            atom_inputs_.push_back(port.atoms.data());
        } else {
            atom_outputs_.emplace_back(&port.atoms[0].atom, LV2_Atom{capacity, chunk_type_});
        }
        lilv_instance_connect_port(instance(), index, port.atoms.data());
    }
}

std::uint32_t Lv2Host::index(std::string_view symbol) const {
    const auto found = std::ranges::find(ports_, symbol, &Port::symbol);
    if (found == ports_.end()) {
        throw std::runtime_error("no port " + std::string(symbol));
    }
    return static_cast<std::uint32_t>(found - ports_.begin());
}

LV2_Atom_Sequence* Lv2Host::sequence(std::string_view symbol) {
    return ports_[index(symbol)].atoms.data();
}

Lv2Host& Lv2Host::set(std::string_view symbol, float value) {
    control(symbol) = value;
    return *this;
}

Lv2Host& Lv2Host::set(const Settings& settings) {
    for (Port& port : ports_) {
        if (const Control* known = find_control(port.symbol)) {
            *port.value = settings[known->id];
        }
    }
    return *this;
}

Lv2Host& Lv2Host::send(std::size_t frame, AtomBytes atom, std::string_view symbol) {
    const auto port = std::ranges::find_if(ports_, [&](const Port& each) {
        return std::ranges::count(atom_inputs_, each.atoms.data()) > 0 &&
               (symbol.empty() || symbol == each.symbol);
    });
    if (port == ports_.end()) {
        throw std::runtime_error("no such atom input is connected");
    }
    events_.erase(events_.begin(),
                  events_.begin() + static_cast<std::ptrdiff_t>(std::exchange(delivered_, 0)));
    const std::uint64_t time = clock_ + frame;
    events_.insert(std::ranges::upper_bound(events_, time, {}, &Event::time),
                   {time, std::move(atom), &*port});
    return *this;
}

std::size_t Lv2Host::latency() const {
    return latency_ != nullptr ? static_cast<std::size_t>(*latency_->value) : 0;
}

void Lv2Host::activate() {
    if (!std::exchange(active_, true)) {
        lilv_instance_activate(instance());
    }
}

void Lv2Host::deactivate() {
    if (std::exchange(active_, false)) {
        lilv_instance_deactivate(instance());
    }
}

void Lv2Host::connect_audio(std::span<const float* const> inputs, std::span<float* const> outputs) {
    const bool has_sidechain = inputs.size() == channels() + sidechain_channels();
    if ((inputs.size() != channels() && !has_sidechain) ||
        outputs.size() != audio_outputs_.size()) {
        throw std::runtime_error("the plugin has another number of audio ports");
    }
    for (std::size_t i = 0; i < channels(); ++i) {
        lilv_instance_connect_port(instance(), audio_inputs_[i], const_cast<float*>(inputs[i]));
    }
    for (std::size_t i = 0; i < sidechain_channels(); ++i) {
        const float* const samples = has_sidechain ? inputs[channels() + i] : nullptr;
        lilv_instance_connect_port(instance(), sidechain_inputs_[i], const_cast<float*>(samples));
    }
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        lilv_instance_connect_port(instance(), audio_outputs_[i], outputs[i]);
    }
}

/// A block of no frames gets those that are due now.
void Lv2Host::deliver_events(std::size_t frames) {
    const std::uint64_t end = clock_ + std::max<std::size_t>(frames, 1);
    for (; delivered_ < events_.size() && events_[delivered_].time < end; ++delivered_) {
        const auto& [time, atom, port] = events_[delivered_];
        const std::span bytes = std::as_writable_bytes(std::span(port->atoms));
        LV2_Atom& sequence = port->atoms[0].atom;
        const std::size_t used = sizeof(LV2_Atom) + sequence.size;
        const std::uint64_t frame = time - clock_;
        const std::size_t size = sizeof frame + (atom.size() + 7) / 8 * 8;
        if (used + size > bytes.size()) {
            throw std::runtime_error("too many events for one block");
        }
        std::memcpy(&bytes[used], &frame, sizeof frame);
        std::memcpy(&bytes[used + sizeof frame], atom.data(), atom.size());
        sequence.size += size;
    }
}

void Lv2Host::run(std::size_t frames) {
    if (!events_.empty()) [[unlikely]] {
        deliver_events(frames);
        clock_ += frames;
    }
    for (const auto& [atom, offer] : atom_outputs_) {
        *atom = offer;
    }
    lilv_instance_run(instance(), static_cast<std::uint32_t>(frames));
    if (worker_ != nullptr) [[unlikely]] {
        features_.finish_run(*worker_, lilv_instance_get_handle(instance()));
    }
    empty_atom_inputs();
}

Samples Lv2Host::process(const Samples& input, std::size_t block_frames) {
    return std::move(process(Channels{input}, block_frames).at(0));
}

Channels Lv2Host::process(const Channels& inputs, std::size_t block_frames) {
    const std::size_t frames = inputs.at(0).size();
    Channels outputs(audio_outputs_.size(), Samples(frames));
    std::vector<const float*> from(inputs.size());
    std::vector<float*> to(outputs.size());
    for (std::size_t start = 0; start < frames; start += block_frames) {
        std::ranges::transform(inputs, from.begin(), [&](auto& each) { return &each.at(start); });
        std::ranges::transform(outputs, to.begin(), [&](auto& each) { return &each[start]; });
        connect_audio(from, to);
        run(std::min(block_frames, frames - start));
    }
    return outputs;
}

} // namespace maxflat::test

#pragma once

#include "core/settings.hpp"

#include <lilv/lilv.h>

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace maxflat {

struct PresetEntry {
    std::string uri;
    std::string label;
    /// The URI of the plugin that it was saved for.
    std::string plugin;
    std::filesystem::path file;
};

/// Our presets as lilv sees them. It holds megabytes, so keep one only for a moment.
/// Failures throw std::runtime_error, with one line for the user.
class PresetWorld {
public:
    PresetWorld();

    /// Every bundle on this path, or on lilv's own for an empty one.
    void load_all(const std::string& lv2_path);
    void load_bundle(const std::filesystem::path& folder);

    /// For either plugin, in the bundles loaded so far.
    [[nodiscard]] std::vector<PresetEntry> entries() const;

    /// A control that the preset leaves out takes its default. An empty URI means the file itself.
    [[nodiscard]] Settings read(const std::filesystem::path& file, const std::string& uri) const;

private:
    using Node = std::unique_ptr<LilvNode, decltype(&lilv_node_free)>;
    using Nodes = std::unique_ptr<LilvNodes, decltype(&lilv_nodes_free)>;

    [[nodiscard]] Node uri_node(std::string_view uri) const;
    [[nodiscard]] Node value_of(const LilvNode* subject, const char* predicate) const;
    [[nodiscard]] PresetEntry entry_for(const LilvNode* preset, std::string_view plugin) const;

    std::unique_ptr<LilvWorld, decltype(&lilv_world_free)> world_;
};

} // namespace maxflat

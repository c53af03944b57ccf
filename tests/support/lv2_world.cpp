#include "support/lv2_world.hpp"

#include <algorithm>
#include <stdexcept>

namespace maxflat::test {

std::string built_lv2_path() {
    return MAXFLAT_BUILT_LV2_PATH;
}

Lv2World::Lv2World(const std::string& lv2_path) : world_(lilv_world_new(), lilv_world_free) {
    const Node path(lilv_new_string(get(), lv2_path.c_str()), lilv_node_free);
    lilv_world_set_option(get(), LILV_OPTION_LV2_PATH, path.get());
    lilv_world_load_all(get());
    map_ = {this,
            [](void* self, const char* uri) { return static_cast<Lv2World*>(self)->map(uri); }};
    unmap_ = {this, [](void* self, LV2_URID urid) {
                  const auto& uris = static_cast<Lv2World*>(self)->uris_;
                  return urid >= 1 && urid <= uris.size() ? uris[urid - 1].c_str() : nullptr;
              }};
}

Lv2World& Lv2World::built() {
    static Lv2World world(built_lv2_path());
    return world;
}

Lv2World& Lv2World::system() {
    static Lv2World world("/usr/lib/lv2");
    return world;
}

const LilvPlugin* Lv2World::plugin(const std::string& uri) const {
    const LilvPlugin* found =
        lilv_plugins_get_by_uri(lilv_world_get_all_plugins(get()), this->uri(uri).get());
    if (found == nullptr) {
        throw std::runtime_error("no LV2 plugin " + uri);
    }
    return found;
}

Node Lv2World::uri(const std::string& uri) const {
    return {lilv_new_uri(get(), uri.c_str()), lilv_node_free};
}

LV2_URID Lv2World::map(const char* uri) {
    const auto index = std::find(uris_.begin(), uris_.end(), uri) - uris_.begin();
    if (static_cast<std::size_t>(index) == uris_.size()) {
        uris_.emplace_back(uri);
    }
    return static_cast<LV2_URID>(index + 1);
}

} // namespace maxflat::test

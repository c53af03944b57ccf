#include "support/lv2_features.hpp"

#include <lv2/atom/atom.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/parameters/parameters.h>

#include <utility>

namespace maxflat::test {

Lv2Features::Lv2Features(Lv2World& world, double rate_hz) : rate_hz_(static_cast<float>(rate_hz)) {
    static constexpr std::int32_t min_block_frames = 0;
    const auto option = [&](const char* key, const char* type, const auto& value) {
        return LV2_Options_Option{LV2_OPTIONS_INSTANCE, 0,     world.map(key), sizeof(value),
                                  world.map(type),      &value};
    };
    options_ = {option(LV2_PARAMETERS__sampleRate, LV2_ATOM__Float, rate_hz_),
                option(LV2_BUF_SIZE__minBlockLength, LV2_ATOM__Int, min_block_frames),
                option(LV2_BUF_SIZE__maxBlockLength, LV2_ATOM__Int, max_block_frames),
                {}};
    features_ = {{LV2_URID__map, world.urid_map()},
                 {LV2_URID__unmap, world.urid_unmap()},
                 {LV2_OPTIONS__options, options_.data()},
                 {LV2_BUF_SIZE__boundedBlockLength, nullptr},
                 {LV2_WORKER__schedule, &schedule_}};
}

std::vector<const LV2_Feature*> Lv2Features::list() const {
    std::vector<const LV2_Feature*> pointers;
    pointers.reserve(features_.size());
    for (const LV2_Feature& feature : features_) {
        pointers.push_back(&feature);
    }
    return pointers;
}

void Lv2Features::finish_run(const LV2_Worker_Interface& worker, LV2_Handle plugin) {
    Messages responses;
    for (const auto& request : std::exchange(requests_, {})) {
        worker.work(plugin, post, &responses, request.size(), request.data());
    }
    for (const auto& response : responses) {
        worker.work_response(plugin, response.size(), response.data());
    }
    if (worker.end_run != nullptr) {
        worker.end_run(plugin);
    }
}

LV2_Worker_Status Lv2Features::post(void* messages, std::uint32_t size, const void* data) {
    const auto* bytes = static_cast<const char*>(data);
    static_cast<Messages*>(messages)->emplace_back(bytes, bytes + size);
    return LV2_WORKER_SUCCESS;
}

} // namespace maxflat::test

// The features that the tests' host offers to a plugin.
#pragma once

#include "support/lv2_world.hpp"

#include <lv2/options/options.h>
#include <lv2/worker/worker.h>

#include <vector>

namespace maxflat::test {

/// What a full host offers: URIDs, options, bounded blocks, and a worker that runs between blocks.
class Lv2Features {
public:
    /// What the options promise. Maxflat ignores it; other plugins size their buffers by it.
    static constexpr std::int32_t max_block_frames = 8192;

    Lv2Features(Lv2World& world, double rate_hz);
    Lv2Features(const Lv2Features&) = delete;
    Lv2Features& operator=(const Lv2Features&) = delete;

    /// Without the closing null.
    [[nodiscard]] std::vector<const LV2_Feature*> list() const;

    /// Does the work that the last run() asked for, and delivers the answers.
    void finish_run(const LV2_Worker_Interface& worker, LV2_Handle plugin);

private:
    using Messages = std::vector<std::vector<char>>;
    static LV2_Worker_Status post(void* messages, std::uint32_t size, const void* data);

    float rate_hz_;
    std::vector<LV2_Options_Option> options_;
    Messages requests_;
    LV2_Worker_Schedule schedule_{&requests_, post};
    std::vector<LV2_Feature> features_;
};

} // namespace maxflat::test

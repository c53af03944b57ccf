// Listing, loading and saving presets from the editor's preset menu.
#pragma once

#include "editor/model/host.hpp"
#include "editor/model/scene.hpp"

namespace maxflat::editor {

/// What the preset menu does, for a scene whose setup has presets. A failure becomes the scene's
/// error, and changes nothing else.
class PresetActions {
public:
    explicit PresetActions(Scene& scene) : scene_(scene) {}

    /// Reads the names afresh, as other programs save presets too.
    void list();

    /// By its place in the list.
    void load(std::size_t index);

    /// To the next or the one before, round the ends.
    void step(int direction);

    /// Under the entry's text. False if it is not saved yet: replacing or hiding a preset takes a
    /// second call with the same entry.
    bool save(TextEntry& entry);

private:
    template <typename Action>
    bool attempt(Action action);

    Scene& scene_;
};

} // namespace maxflat::editor

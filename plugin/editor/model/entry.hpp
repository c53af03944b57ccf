#pragma once

#include "core/controls.hpp"

#include <optional>
#include <string>

namespace maxflat::editor {

/// A line that is being typed.
struct Entry {
    std::optional<ControlId> id; ///< None for a preset's name.
    std::string old_text;        ///< Stands as if selected until there is a text.
    std::u32string text{};
    std::size_t caret = 0;
    bool may_replace = false; ///< The user has been told that a preset has this name.

    /// Takes any Input::key but Enter and Escape. No key is lost without a trace: one that cannot
    /// be taken leaves Input::unknown in the text.
    void edit(char32_t key);

    [[nodiscard]] bool has_unknown_key() const;

    bool operator==(const Entry&) const = default;
};

} // namespace maxflat::editor

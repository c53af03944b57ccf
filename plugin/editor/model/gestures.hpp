// What clicks, drags, the wheel and typing do to the controls and to the editor's state.
#pragma once

#include "editor/model/handles.hpp"
#include "editor/model/host_link.hpp"
#include "editor/model/input.hpp"
#include "editor/model/model.hpp"
#include "editor/model/preset_actions.hpp"

#include <functional>

namespace maxflat::editor {

/// Changes the scene, and writes to the host, as input arrives.
class Gestures {
public:
    Gestures(Model& model, HostLink& link, std::function<void()> reset_peak);

    /// `input.at` is in points.
    void handle(const Input& input);

    /// In the middle of a drag, a menu or an entry, when the layout must not change.
    [[nodiscard]] bool is_busy() const;

    /// Finds what is under the pointer again, after the layout has changed.
    void update_hover();

private:
    /// A control in a drag. Its position is kept apart from its rounded value, so that slow
    /// movements add up, and may overshoot, so that the handle comes back under the pointer.
    struct DraggedControl {
        ControlId id;
        double position;
    };

    void hover(Point point);
    void press(const Input& input);
    void click(const Widget& widget);
    void open_menu(const Widget& button);
    void pick(const Widget& button, int item);
    void release(const Input& input);
    void wheel(const Input& input, int notches);

    [[nodiscard]] HandleControls handle_at(const Widget& widget) const;
    [[nodiscard]] std::vector<ControlId> dragged_by(const Widget& widget) const;
    [[nodiscard]] bool is_double_click(const Input& input);
    void begin_drag(const Widget& widget);
    void drag(const Input& input);
    [[nodiscard]] double travel(ControlId id, Point movement);
    void end_drag();

    void type(char32_t key);
    void submit_entry();

    Model& model_;
    Scene& scene_;
    HostLink& link_;
    PresetActions presets_;
    std::function<void()> reset_peak_;
    std::vector<DraggedControl> dragged_;
    Point pointer_; ///< Where it was at the last step of a drag.
    Point hover_point_{-100, -100};
    std::optional<Input> last_press_;
    bool moved_ = false;
};

} // namespace maxflat::editor

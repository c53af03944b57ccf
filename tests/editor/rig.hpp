// An editor without a window for tests, with simulated mouse and keys and a host that checks its
// writes.
#pragma once

#include "editor/editor.hpp"
#include "editor/model/bands.hpp"
#include "editor/model/menu.hpp"
#include "editor/model/notices.hpp"

#include <algorithm>
#include <stdexcept>

namespace maxflat::test {

using editor::Input;
using editor::Point;
using editor::Widget;

/// Where a control, or one of its choices, is in a layout.
inline Widget widget_in(const editor::Layout& layout, Widget::Kind kind, ControlId id = {},
                        int value = 0) {
    for (const Widget& each : layout.widgets) {
        if (each.kind == kind && each.id == id && each.value == value) {
            return each;
        }
    }
    throw std::logic_error("there is no such widget");
}

inline Widget item_in(const editor::Menu& menu, std::string_view label) {
    const auto found = std::ranges::find(menu.items, label, &editor::MenuItem::label);
    if (found == menu.items.end()) {
        throw std::logic_error("the menu has no " + std::string(label));
    }
    return found->widget;
}

inline editor::Layout stereo_layout(editor::Size size = editor::default_size) {
    return {size, editor::EditorSetup::of(catalogue::stereo)};
}

/// Throws at a write outside a touch, and at touches that do not pair up.
class Rig : public editor::Host {
public:
    Rig(const Settings& initial, const editor::EditorSetup& setup, double rate_hz = 48000)
        : settings(initial), editor(*this, setup, rate_hz) {
        for (const Control& each : setup.controls) {
            editor.set_control(each.id, initial[each.id]);
        }
        send(Input::Kind::leave);
    }

    explicit Rig(const Settings& initial = {},
                 const catalogue::PluginSpec& plugin = catalogue::stereo, double rate_hz = 48000)
        : Rig(initial, editor::EditorSetup::of(plugin), rate_hz) {}

    void write(ControlId id, float value) override {
        if (!grabbed.has(id) || !scene().setup.has(id)) {
            throw std::logic_error("a write outside a touch, or to a port that is not there");
        }
        settings.set(id, value);
        written_.add(id);
        ++writes;
    }

    void touch(ControlId id, bool grab) override {
        if (grabbed.has(id) == grab || written_.has(id) == grab) {
            throw std::logic_error("grabs and releases do not pair up, with a write between");
        }
        grab ? grabbed.add(id) : grabbed.remove(id);
        written_.remove(id);
    }

    [[nodiscard]] const editor::Scene& scene() const { return editor.scene(); }
    [[nodiscard]] editor::Rect plot() const { return scene().layout.plot; }
    [[nodiscard]] Widget widget(Widget::Kind kind, ControlId id = {}, int value = 0) const {
        return widget_in(scene().layout, kind, id, value);
    }
    [[nodiscard]] Point knob(ControlId id) const {
        return widget(Widget::Kind::knob, id).box.centre();
    }

    /// In points. Each press comes long after the last, unless it is a double click's second.
    void send(Input::Kind kind, Point at = {}, bool shift = false) {
        time_ms_ += kind == Input::Kind::press ? 1000 : 0;
        editor.handle({kind, {at.x * scene().scale, at.y * scene().scale}, shift, time_ms_});
    }

    void drag(Point from, Point by, bool shift = false) {
        send(Input::Kind::press, from, shift);
        for (const double part : {0.25, 0.5, 1.0}) {
            send(Input::Kind::move, {from.x + part * by.x, from.y + part * by.y}, shift);
        }
        send(Input::Kind::release, {from.x + by.x, from.y + by.y}, shift);
    }

    void click(Point at) { drag(at, {}); }

    void double_click(Point at) {
        click(at);
        time_ms_ -= 850;
        click(at);
    }

    void show(editor::Overlay overlay) {
        click(widget(Widget::Kind::overlay, {}, static_cast<int>(overlay)).box.centre());
    }

    /// Opens a menu and clicks on an item.
    void choose(const Widget& button, std::string_view label) {
        if (!scene().open_menu) {
            click(button.box.centre());
        }
        click(item_in(menu_of(scene(), button), label).box.centre());
    }

    void type(std::u32string_view keys) {
        for (const char32_t key : keys) {
            editor.handle({.kind = Input::Kind::key, .key = key});
        }
    }

    void type_into(ControlId id, std::u32string_view keys) {
        click(value_box(widget(editor::split_of(id) ? Widget::Kind::field : Widget::Kind::knob, id))
                  .centre());
        type(keys);
    }

    /// Lets time pass, in frames of a thirtieth of a second. `each_frame` comes before the drawing.
    template <typename Action>
    void wait(double seconds, Action each_frame) {
        for (int frame = 0; frame < static_cast<int>(30 * seconds); ++frame) {
            each_frame();
            editor.draw(1.0 / 30);
        }
    }
    void wait(double seconds) {
        wait(seconds, [] {});
    }

    /// A model of the scene as it is now, to ask where things are.
    [[nodiscard]] editor::Model model() const {
        editor::Model copy(scene().setup, scene().rate_hz);
        copy.scene = scene();
        return copy;
    }

    [[nodiscard]] std::vector<editor::Notice> notices() const {
        return editor::notices(scene(), model().graph());
    }

    editor::Image picture() {
        editor.draw(0);
        return editor.image();
    }

    Settings settings; ///< As the host has them.
    int writes = 0;
    ControlSet grabbed;
    editor::Editor editor;

private:
    ControlSet written_;
    std::uint32_t time_ms_ = 0;
};

} // namespace maxflat::test

#pragma once

#include "catalogue/plugins.hpp"
#include "editor/editor.hpp"

#include <algorithm>
#include <set>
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

/// An editor with no window, a hand to work it, and a host that checks its manners.
class Rig : public editor::Host {
public:
    explicit Rig(const Settings& initial = {}, std::size_t channels = 2, double rate_hz = 48000)
        : settings(initial), editor(*this, channels, rate_hz) {
        for (const Control& each : catalogue::stereo.controls) {
            editor.set_control(each.id, initial[each.id]);
        }
    }

    void write(ControlId id, float value) override {
        if (!grabbed.contains(id)) {
            throw std::logic_error("a write outside a touch");
        }
        settings.set(id, value);
        ++writes;
    }

    void touch(ControlId id, bool grab) override {
        if (grab ? !grabbed.insert(id).second : grabbed.erase(id) == 0) {
            throw std::logic_error("grabs and releases do not pair up");
        }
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

    void type(std::string_view keys) {
        for (const char key : keys) {
            editor.handle({.kind = Input::Kind::key, .key = key});
        }
    }

    void type_into(ControlId id, std::string_view keys) {
        click(value_box(widget(Widget::Kind::knob, id)).centre());
        type(keys);
    }

    editor::Image picture() {
        editor.draw(0);
        return editor.image();
    }

    Settings settings; ///< As the host has them.
    int writes = 0;
    std::set<ControlId> grabbed;
    editor::Editor editor;

private:
    std::uint32_t time_ms_ = 0;
};

} // namespace maxflat::test

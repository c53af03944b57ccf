#include "editor/model/gestures.hpp"

#include "editor/model/bands.hpp"
#include "editor/model/menu.hpp"
#include "editor/model/notices.hpp"
#include "editor/model/steps.hpp"
#include "editor/model/utf8.hpp"
#include "editor/model/wording.hpp"
#include "text/values.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

constexpr double knob_travel_points = 220;
constexpr double fine_ratio = 0.1;
constexpr double click_slack_points = 3;
constexpr std::uint32_t double_click_ms = 400;
constexpr const char* unknown_key_error =
    "A key was not understood: delete its mark, or press Escape";

bool are_close(Point a, Point b) {
    return std::hypot(a.x - b.x, a.y - b.y) < click_slack_points;
}

bool is_on_graph(const Widget& widget) {
    return widget.kind == Kind::plot || widget.kind == Kind::handle;
}

/// A crossover's split cannot: its default may be far too low for the tweeter behind it.
bool can_be_reset(const Widget& widget, FilterKind kind) {
    return widget.kind == Kind::knob || (widget.kind == Kind::handle && !is_crossover(kind));
}

} // namespace

Gestures::Gestures(Model& model, HostLink& link, std::function<void()> reset_peak)
    : model_(model), scene_(model.scene), link_(link), presets_(model.scene),
      reset_peak_(std::move(reset_peak)) {}

void Gestures::handle(const Input& input) {
    switch (input.kind) {
    case Input::Kind::move:
        return dragged_.empty() ? hover(input.at) : drag(input);
    case Input::Kind::leave:
        return dragged_.empty() ? hover({-100, -100}) : void();
    case Input::Kind::press:
        return press(input);
    case Input::Kind::release:
        return release(input);
    case Input::Kind::wheel_up:
        return wheel(input, 1);
    case Input::Kind::wheel_down:
        return wheel(input, -1);
    case Input::Kind::key:
        return type(input.key);
    case Input::Kind::focus_lost:
        scene_.entry.reset();
        return;
    case Input::Kind::hidden:
        end_drag();
        return type(Input::escape);
    }
}

bool Gestures::is_busy() const {
    return !dragged_.empty() || scene_.open_menu || scene_.entry;
}

void Gestures::update_hover() {
    if (dragged_.empty()) {
        hover(hover_point_);
    }
}

void Gestures::hover(Point point) {
    hover_point_ = point;
    const Widget before = std::exchange(scene_.hovered, model_.widget_at(point));
    if (scene_.hovered != before && scene_.hovered.kind != Kind::nothing) {
        scene_.status.clear();
    }
    if (is_on_graph(scene_.hovered)) {
        scene_.last_handle = scene_.hovered.value;
    }
    scene_.last_handle = split_of(scene_.hovered.id).value_or(scene_.last_handle);
    scene_.pointer_position.reset();
    if (scene_.hovered.kind == Kind::plot) {
        scene_.pointer_position = (point.x - scene_.layout.plot.x) / scene_.layout.plot.width;
    }
}

void Gestures::press(const Input& input) {
    end_drag();
    scene_.error.clear();
    if (scene_.entry && scene_.entry->id) {
        submit_entry();
    }
    scene_.entry.reset();
    hover(input.at);
    pointer_ = input.at;
    const Widget widget = scene_.hovered;
    const bool is_second = is_double_click(input);
    if (const auto button = std::exchange(scene_.open_menu, std::nullopt)) {
        last_press_.reset();
        if (widget.kind == Kind::menu_item) {
            pick(*button, widget.value);
        }
    } else if (is_second && can_be_reset(widget, scene_.setup.kind)) {
        for (const ControlId id : dragged_by(widget)) {
            link_.write(id, control(id).default_value);
        }
    } else if (widget.is_knob_or_field() || is_on_graph(widget)) {
        begin_drag(widget);
    } else {
        click(widget);
    }
}

void Gestures::click(const Widget& widget) {
    switch (widget.kind) {
    case Kind::power:
    case Kind::toggle:
        return link_.write(widget.id, 1 - scene_.settings[widget.id]);
    case Kind::choice:
        return link_.write(widget.id, widget.value);
    case Kind::fix:
        return link_.write(widget.id, value_that_fixes(scene_, widget.id));
    case Kind::menu:
    case Kind::preset_menu:
        return open_menu(widget);
    case Kind::preset_step:
        return presets_.step(widget.value);
    case Kind::modulation_button:
        return model_.toggle_modulation_panel();
    case Kind::overlay: {
        const auto clicked = static_cast<Overlay>(widget.value);
        scene_.chosen_overlay = scene_.overlay() == clicked ? Overlay::none : clicked;
        return;
    }
    case Kind::peak:
    case Kind::output_meter:
        return reset_peak_();
    default:
        return;
    }
}

void Gestures::open_menu(const Widget& button) {
    if (button.kind == Kind::preset_menu) {
        presets_.list();
    }
    scene_.open_menu = button;
    scene_.menu_page = 0;
}

void Gestures::pick(const Widget& button, int item) {
    if (button.kind == Kind::menu) {
        link_.write(button.id, item);
    } else if (item == save_item) {
        scene_.entry = TextEntry{std::nullopt, scene_.preset.name};
    } else if (item == next_page_item) {
        scene_.open_menu = button;
        ++scene_.menu_page;
    } else {
        presets_.load(item);
    }
}

void Gestures::release(const Input& input) {
    const Widget held = scene_.hovered;
    if (!dragged_.empty() && !moved_ && held.is_knob_or_field() &&
        value_box(held).contains(input.at)) {
        scene_.entry = TextEntry{held.id, value_text(held.id, scene_.settings, scene_.setup.kind)};
    }
    end_drag();
    hover(input.at);
}

void Gestures::wheel(const Input& input, int notches) {
    const Widget widget = dragged_.empty() ? model_.widget_at(input.at) : scene_.hovered;
    // Down a list is on to the next item, but a number rises when the wheel goes up.
    const bool is_choice = widget.kind == Kind::menu || widget.kind == Kind::choice;
    const bool is_list = is_choice && control(widget.id).scale == Scale::choice;
    if (widget.kind == Kind::preset_menu && !scene_.entry) {
        presets_.step(-notches);
    } else if (is_choice || is_on_graph(widget) || widget.is_knob_or_field()) {
        const ControlId id = is_on_graph(widget) ? handle_at(widget).wheel : widget.id;
        if (!link_.holds(id)) {
            link_.write(id, value_after_wheel(id, scene_.settings, scene_.setup.kind,
                                              is_list ? -notches : notches, input.shift));
        }
    }
}

HandleControls Gestures::handle_at(const Widget& widget) const {
    return handle_controls(scene_.setup.kind, scene_.settings, widget.value);
}

std::vector<ControlId> Gestures::dragged_by(const Widget& widget) const {
    if (!is_on_graph(widget)) {
        return {widget.id};
    }
    const HandleControls handle = handle_at(widget);
    return handle.vertical ? std::vector{handle.frequency, handle.vertical->id}
                           : std::vector{handle.frequency};
}

bool Gestures::is_double_click(const Input& input) {
    const bool is_second = last_press_ && !moved_ && are_close(last_press_->at, input.at) &&
                           input.time_ms - last_press_->time_ms < double_click_ms;
    last_press_ = is_second ? std::nullopt : std::optional(input);
    moved_ = false;
    return is_second;
}

void Gestures::begin_drag(const Widget& widget) {
    for (const ControlId id : dragged_by(widget)) {
        dragged_.push_back({id, position_of(control(id), scene_.settings[id])});
        link_.hold(id);
    }
    if (is_on_graph(widget)) {
        // A drag may start anywhere in the plot. The handle does not jump there: that is audible.
        scene_.hovered = {.kind = Kind::handle, .value = widget.value};
        scene_.pointer_position.reset();
        scene_.dragging_handle = true;
    }
}

void Gestures::drag(const Input& input) {
    // A click often moves the mouse a little.
    if (!moved_ && !input.shift && are_close(pointer_, input.at)) {
        return;
    }
    moved_ = true;
    const double ratio = input.shift ? fine_ratio : 1;
    const Point movement{(input.at.x - pointer_.x) * ratio, (input.at.y - pointer_.y) * ratio};
    pointer_ = input.at;
    std::vector<double> travels;
    travels.reserve(dragged_.size());
    for (const DraggedControl& each : dragged_) {
        travels.push_back(travel(each.id, movement));
    }
    for (std::size_t i = 0; i < dragged_.size(); ++i) {
        auto& [id, position] = dragged_[i];
        if (travels[i] != 0) {
            position += travels[i];
            position = scene_.dragging_handle ? position : std::clamp(position, 0.0, 1.0);
            link_.write(id, rounded_value(id, value_at(control(id), position), input.shift));
        }
    }
}

/// How far along its range a movement of the pointer takes a control.
double Gestures::travel(ControlId id, Point movement) {
    if (!scene_.dragging_handle) {
        return (movement.x - movement.y) / knob_travel_points;
    }
    const Control& spec = control(id);
    const Graph& graph = model_.graph();
    const Rect plot = scene_.layout.plot;
    const HandleControls handle = handle_at(scene_.hovered);
    if (id == handle.frequency) {
        const double range =
            graph.frequencies.position(spec.maximum) - graph.frequencies.position(spec.minimum);
        return movement.x / plot.width / range;
    }
    const double ratio = handle.vertical.value_or(VerticalDrag{id, 1}).ratio;
    const double db = -movement.y / plot.height * graph.gain_axis.span() * ratio;
    return db / (spec.maximum - spec.minimum);
}

void Gestures::end_drag() {
    dragged_.clear();
    link_.release_all();
    scene_.dragging_handle = false;
}

void Gestures::type(char32_t key) {
    scene_.error.clear();
    if (key == Input::escape) {
        scene_.entry.reset();
        scene_.open_menu.reset();
    } else if (scene_.entry && key == Input::enter) {
        submit_entry();
    } else if (scene_.entry) {
        scene_.entry->edit(key);
        scene_.error = scene_.entry->has_unknown_key() ? unknown_key_error : "";
    }
}

/// What is refused stays in the entry, to be corrected.
void Gestures::submit_entry() {
    if (!scene_.entry) {
        return;
    }
    TextEntry& entry = *scene_.entry;
    try {
        if (entry.has_unknown_key()) {
            throw BadValue(unknown_key_error);
        }
        if (entry.id && !entry.text.empty()) {
            link_.write(*entry.id, typed_value(*entry.id, to_utf8(entry.text)));
        }
        if (entry.id || presets_.save(entry)) {
            scene_.entry.reset();
        }
    } catch (const BadValue& refusal) {
        scene_.error = refusal.what();
    }
}

} // namespace maxflat::editor

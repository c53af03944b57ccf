// The plugins that are timed, each as a low-pass at 1 kHz unless its name says otherwise.
#pragma once

#include "bench/trial.hpp"

namespace maxflat::bench {

inline Trial lowpass(Trial trial, int order) {
    trial.lowpass_order = order;
    return trial;
}

inline Trial mono(int order = 4) {
    return Trial{"Maxflat", Trial::Source::built, "urn:maxflat:mono", "frequency"}.with(
        {{"order", order}});
}

inline Trial stereo() {
    Trial trial = mono();
    trial.uri = "urn:maxflat:stereo";
    return trial;
}

inline Trial keyed() {
    Trial trial = mono();
    trial.uri = "urn:maxflat:keyed";
    return trial;
}

inline Trial swh(int order = 4) {
    return lowpass({"swh",
                    Trial::Source::system,
                    "http://plugin.org.uk/swh-plugins/lowpass_iir",
                    "cutoff",
                    {{"stages", order / 2}}},
                   order);
}

inline Trial lsp_equaliser(int order = 4) {
    return lowpass({"LSP EQ",
                    Trial::Source::system,
                    "http://lsp-plug.in/plugins/lv2/para_equalizer_x16_mono",
                    "f_0",
                    {{"ft_0", 4}, {"fm_0", order == 16 ? 4 : 2}, {"s_0", order == 4 ? 1 : 3}},
                    {"ife", "ofe", "rfe"}},
                   order);
}

inline Trial lsp_equaliser_low_shelf() {
    return lowpass(lsp_equaliser().with({{"ft_0", 5}}), 0);
}

/// Its slopes are x1, x2, x3, x4, x6 and x8, of two poles each.
inline Trial lsp_filter(int order = 4) {
    return lowpass({"LSP Filter",
                    Trial::Source::system,
                    "http://lsp-plug.in/plugins/lv2/filter_mono",
                    "f",
                    {{"fm", 2}, {"s", order == 16 ? 5 : order / 2 - 1}},
                    {"ife", "ofe"}},
                   order);
}

inline Trial calf() {
    return lowpass({"Calf",
                    Trial::Source::system,
                    "http://calf.sourceforge.net/plugins/Filter",
                    "freq",
                    {{"mode", 1}}},
                   4);
}

inline Trial eq1q() {
    return lowpass({"EQ1Q",
                    Trial::Source::system,
                    "http://eq10q.sourceforge.net/eq/eq1qm",
                    "filter1_freq",
                    {{"filter1_type", 4}, {"filter1_enable", 1}, {"filter1_q", 0.707F}}},
                   4);
}

} // namespace maxflat::bench

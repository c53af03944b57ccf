// Prints what hosts are told of each plugin and of the editor: their files, names and features.
#include "catalogue/plugins.hpp"
#include "ttl/turtle.hpp"

namespace maxflat::ttl {
namespace {

using catalogue::PluginSpec;

constexpr std::string_view manifest_prefixes = R"(@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
)";

constexpr std::string_view editor_prefixes = R"(
@prefix atom: <http://lv2plug.in/ns/ext/atom#> .
@prefix opts: <http://lv2plug.in/ns/ext/options#> .
@prefix param: <http://lv2plug.in/ns/ext/parameters#> .
@prefix ui: <http://lv2plug.in/ns/extensions/ui#> .
@prefix urid: <http://lv2plug.in/ns/ext/urid#> .
)";

constexpr std::string_view project = R"(@prefix bufsz: <http://lv2plug.in/ns/ext/buf-size#> .
@prefix doap: <http://usefulinc.com/ns/doap#> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix idisp: <http://harrisonconsoles.com/lv2/inlinedisplay#> .
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix opts: <http://lv2plug.in/ns/ext/options#> .
@prefix param: <http://lv2plug.in/ns/ext/parameters#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix urid: <http://lv2plug.in/ns/ext/urid#> .

# Ardour's inline display, which LV2's own vocabulary does not declare.
idisp:queue_draw a lv2:Feature .
idisp:interface a lv2:ExtensionData .

<urn:maxflat:project>
	a doap:Project ;
	doap:name "Maxflat" ;
	doap:maintainer <urn:maxflat:maintainer> ;
	doap:license <http://opensource.org/licenses/isc> .

<urn:maxflat:maintainer>
	a foaf:Person ;
	foaf:name "Maxflat" .
)";

} // namespace

void write_plugin_manifest() {
    std::cout << manifest_prefixes;
    for (const PluginSpec& plugin : catalogue::plugins) {
        std::cout << "\n<" << plugin.uri << ">\n\ta lv2:Plugin";
        write("lv2:binary", "<maxflat.so>");
        write("rdfs:seeAlso", "<plugins.ttl> , <ports.ttl>");
        std::cout << " .\n";
    }
}

void write_editor_manifest() {
    std::cout << editor_prefixes << '\n';
    for (const PluginSpec& plugin : catalogue::plugins) {
        std::cout << '<' << plugin.uri << "> ui:ui <" << catalogue::editor_uri << "> .\n";
    }
    std::cout << "\n<" << catalogue::editor_uri << ">\n\ta ui:X11UI";
    write("lv2:binary", "<maxflat-editor.so>");
    write("lv2:requiredFeature", "ui:idleInterface");
    write("lv2:optionalFeature", "ui:parent , ui:touch , urid:map , opts:options");
    write("lv2:extensionData", "ui:idleInterface , ui:showInterface");
    write("opts:supportedOption", "ui:scaleFactor , param:sampleRate");
    for (const PluginSpec& plugin : catalogue::plugins) {
        write("ui:portNotification",
              std::string("[ ui:plugin <") + plugin.uri +
                  "> ; lv2:symbol \"to_editor\" ; ui:protocol atom:eventTransfer ]");
    }
    std::cout << " .\n\n";
}

void write_plugins(std::string_view minor_version, std::string_view micro_version) {
    std::cout << project;
    for (const PluginSpec& plugin : catalogue::plugins) {
        std::cout << "\n<" << plugin.uri << ">\n\ta lv2:Plugin , lv2:FilterPlugin";
        write("doap:name", literal(plugin.name));
        write("rdfs:comment", literal(plugin.comment));
        write("doap:license", "<http://opensource.org/licenses/isc>");
        write("lv2:project", "<urn:maxflat:project>");
        write("lv2:minorVersion", minor_version);
        write("lv2:microVersion", micro_version);
        write("lv2:optionalFeature",
              "lv2:hardRTCapable , urid:map , opts:options , idisp:queue_draw");
        write("lv2:extensionData", "opts:interface , idisp:interface");
        write("opts:supportedOption", "param:sampleRate , bufsz:nominalBlockLength");
        std::cout << " .\n";
    }
}

} // namespace maxflat::ttl

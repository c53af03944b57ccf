-- Copy this to ~/.config/ardour8/scripts/ (or ardour7), and give it an action slot under
-- Edit > Lua Scripts > Script Manager. Select a track or bus whose last plugin is a Maxflat
-- crossover, and run the action. Run it again if you raise the number of bands.
ardour {
	type = "EditorAction",
	name = "Maxflat: a bus for each band",
	license = "ISC",
	author = "Maxflat",
	description = "Plays each band of a Maxflat crossover through a stereo bus of its own",
}

function factory()
	local function last_plugin(route)
		local count = 0
		while not route:nth_plugin(count):isnil() do count = count + 1 end
		return count > 0 and route:nth_plugin(count - 1):to_insert()
	end

	local function is_crossover(insert)
		return insert and insert:plugin(0):get_info().unique_id:match("^urn:maxflat:.*crossover$")
	end

	local function bands_of(insert)
		local plugin = insert:plugin(0)
		for number = 0, plugin:parameter_count() - 1 do
			local port, results = plugin:nth_parameter(number, false)
			if results[2] and plugin:parameter_label(port) == "Bands" then
				return math.floor(ARDOUR.LuaAPI.get_processor_param(insert, number) + 0.5)
			end
		end
	end

	-- The names of the ports that the left (0) and the right (1) output play into.
	local function destinations_of(route)
		local _, results = Session:engine():get_backend_ports("", ARDOUR.DataType("audio"),
			ARDOUR.PortFlags.IsInput, C.StringVector())
		local destinations = {}
		for side = 0, 1 do
			destinations[side] = {}
			for name in results[4]:iter() do
				if route:output():audio(side):connected_to(name) then table.insert(destinations[side], name) end
			end
		end
		return destinations
	end

	local function new_bus(name, destinations)
		local bus = Session:new_audio_route(2, 2, nil, 1, name, ARDOUR.PresentationInfo.Flag.AudioBus,
			ARDOUR.PresentationInfo.max_order):front()
		-- Ardour connects a new bus to the master bus, a moment later and on another thread.
		ARDOUR.LuaAPI.usleep(200000)
		bus:output():disconnect_all(nil)
		for side = 0, 1 do
			for _, port in ipairs(destinations[side]) do bus:output():audio(side):connect(port) end
		end
		return bus
	end

	local function split(route, insert)
		local function bus_name(band) return route:name() .. " band " .. band end

		-- The buses play where the track did. On a second run, the first of them knows where that was.
		local first_bus = Session:route_by_name(bus_name(1))
		local destinations = destinations_of(first_bus:isnil() and route or first_bus)

		-- With strict I/O, the track would keep only the plugin's first two outputs, which are the sum.
		route:set_strict_io(false)
		route:panner_shell():set_bypassed(true)
		route:output():disconnect_all(nil)
		for band = 1, bands_of(insert) do
			local bus = Session:route_by_name(bus_name(band))
			if bus:isnil() then bus = new_bus(bus_name(band), destinations) end
			for side = 0, 1 do
				route:output():audio(2 * band + side):connect(bus:input():audio(side):name())
			end
		end
	end

	return function()
		for route in Editor:get_selection().tracks:routelist():iter() do
			local insert = last_plugin(route)
			if not is_crossover(insert) then
				print(route:name() .. " is left as it is: its last plugin is not a Maxflat crossover.")
			elseif route:n_outputs():n_audio() < 2 or route:is_master() then
				print(route:name() .. " is left as it is: it must be a stereo track or bus, not the master.")
			else
				split(route, insert)
			end
		end
	end
end

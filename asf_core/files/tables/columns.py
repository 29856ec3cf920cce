"""Every column of the three tables, declared once. Readers, writers, editors and the docs' test all use these."""

from asf_core.errors import Table
from asf_core.files.sources.sheet import MAX_ROWS
from asf_core.files.tables.schema import Column, Schema, column, columns_of
from asf_core.i18n import Message, msg
from asf_core.model import Aircraft, FirePeriod, Regulation, Setting
from asf_core.model.validation import MAX_RESOURCES

# fmt: off
_LIMITS = (
    column("max_flight_min", "minutes", msg("Longest flight"), msg("The longest flight between two rests."),
           "WP, FP, max flight, max flight time, max continuous flight, vuelo máximo, máximo vuelo, "
           "vuelo continuo máximo, tiempo máximo de vuelo"),
    column("rest_min", "minutes", msg("Required rest"), msg("The rest between two sorties. 0 means no breaks."),
           "RP, rest, rest time, minimum rest, descanso, descanso obligatorio, descanso mínimo, tiempo de descanso"),
    column("max_daily_min", "minutes", msg("Daily limit"),
           msg("The most time engaged in a day. With a duty limit, only flight counts against it."),
           "UP, DFP, max daily, max daily flight, daily flight limit, límite diario, máximo diario, "
           "vuelo diario máximo, vuelo máximo diario"),
    column("base_transit_min", "minutes", msg("Base transit"), msg("The flight between the fire and the rest base."),
           "TRP, FBRP, transit, tránsito a la base, tránsito base, tránsito, vuelo a la base, trayecto a la base"),
    column("max_duty_min", "minutes", msg("Duty limit"), msg("The most time on duty in a day, rests included."),
           "max duty, max duty time, límite de actividad, actividad máxima, límite de jornada, jornada máxima, "
           "límite de servicio, límite de presencia, presencia máxima"),
)
_MOST = column("max_aircraft", "count", msg("Maximum at work"), msg("The most of a group that may work at one time."),
               "nMax, most at work, máximo trabajando, máximo de aeronaves, aeronaves máximo, aeronaves máximas, "
               "máximo de medios, número máximo de aeronaves")
_ROLLING = column("max_rolling_min", "minutes", msg("Limit over several days"),
                  msg("The most flight in the days counted, today included."),
                  "rolling limit, límite en varios días, límite acumulado")
_FUEL = column("fuel", "fuel", msg("Fuel"), msg("What is burning, or a factor. It sets the line that a litre holds."),
               "fuel model, fuel type, vegetation, combustible, modelo de combustible, vegetación",
               choices={"short_grass": "pasto corto, pasto bajo, hierba corta",
                        "grass_or_litter": "grass, litter, pasto u hojarasca, pasto, hojarasca",
                        "tall_grass": "pasto alto, hierba alta",
                        "timber_understorey": "timber understory, sotobosque, arbolado con sotobosque",
                        "dense_shrub": "matorral denso"})
_LOADS_AT = column("loads_at", "text", msg("Loads at"), msg("The name of the place to load at. If empty, the nearest."),
                   "water point, carga en, punto de agua, punto de carga", default="")
# Latitude and longitude in one cell. Any table that has those two may have this instead.
POSITION = column("position", "position", msg("Position"), msg("Latitude and longitude, such as 42.35, -7.86."),
                  "coordinates, lat lon, lat/lon, lat long, posición, coordenadas, WKT")


def position_columns(help: Message) -> tuple[Column, Column]:
    return (column("latitude", "degrees", msg("Latitude"), help, "lat, latitud"),
            column("longitude", "degrees", msg("Longitude"), help, "lon, lng, long, longitud"))


# What a type of aircraft gives.
PERFORMANCE_COLUMNS = (
    column("loads_by", "text", msg("Loads by"), msg("bucket for a helicopter; scoop or land for an aeroplane."),
           "loading, carga por, modo de carga, tipo de carga",
           choices={"bucket": "helibucket, helicopter, helibalde, balde, bambi, helicóptero",
                    "scoop": "scooping, scooper, amphibian, anfibio, amerizaje, en vuelo rasante",
                    "land": "landing, airfield, tierra, carga en tierra, pista"}),
    column("tank_l", "litres", msg("Tank"), msg("The water in one drop."),
           "tank capacity, depósito, capacidad del depósito, capacidad de agua"),
    column("cruise_km_per_hour", "airspeed", msg("Cruising speed"), msg("With its load."),
           "cruise, cruise speed, crucero, velocidad de crucero"),
    column("turnaround_min", "minutes", msg("Turnaround"), msg("Loading, turning and dropping, in each drop cycle."),
           "carga y descarga, maniobra"),
    column("start_min", "minutes", msg("Time to take off"), msg("From the call to take-off."),
           "scramble, tiempo de despegue, tiempo hasta el despegue, activación"),
)

AIRCRAFT_COLUMNS = columns_of(
    Aircraft,
    column("name", "text", msg("Name"), msg("A different name for each aircraft or ground resource."),
           "aircraft name, resource name, nombre, nombre de la aeronave, nombre del medio"),
    column("cost_per_hour", "hourly", msg("Cost per hour"), msg("Paid for all the time engaged, rests included."),
           "C_hour, hourly cost, cost hour, coste por hora, coste hora, coste horario, costo por hora",
           required=True, unless=("type",)),
    column("line_km_per_hour", "speed", msg("Line rate"), msg("The line built in an hour of work at full efficiency."),
           "BPR, line, line per hour, production rate, rendimiento, línea de defensa, línea, línea por hora, "
           "ritmo de línea, km de línea por hora, línea construida, line production, producción de línea",
           required=True, unless=("type", "tank_l", "water_l_per_hour")),
    column("arrival_min", "minutes", msg("Arrival"), msg("The time it needs to reach the fire. 0 means on scene."),
           "arrival time, llegada, tiempo de llegada", required=True, unless=("type", "cruise_km_per_hour")),
    column("fixed_cost", "money", msg("Fixed cost"), msg("Paid once if it is engaged."),
           "fixed costs, call-out fee, call-out cost, coste fijo, costes fijos, costo fijo, costos fijos"),
    column("flown_since_rest_min", "minutes", msg("Flown since rest"), msg("Flight since its last full rest."),
           "CFP, CWP, flown since last rest, volado desde el descanso, vuelo desde el descanso, "
           "volado desde el último descanso, vuelo desde el último descanso"),
    column("rested_min", "minutes", msg("Rested so far"), msg("If it is resting now, how long it has rested."),
           "CRP, rested, descansado, descanso acumulado, descanso cumplido, descanso realizado, tiempo descansado"),
    column("flown_today_min", "minutes", msg("Flown today"), msg("Flight today, before the plan starts."),
           "CTFP, CUP, volado hoy, vuelo hoy, tiempo volado hoy, voladas hoy, volados hoy, flight today, "
           "flight time today"),
    column("on_duty_min", "minutes", msg("On duty today"), msg("Time on duty today. If empty, the time flown today."),
           "on duty, actividad hoy, jornada hoy, de servicio, de servicio hoy, presencia hoy"),
    column("group", "text", msg("Group"), msg("The minimum and maximum at work hold for each group."), "grupo"),
    *_LIMITS,
    column("available_from", "moment", msg("Available from"),
           msg("A clock time such as 14:30, or minutes from the start."), "disponible desde"),
    column("available_until", "moment", msg("Available until"),
           msg("A clock time such as 14:30, or minutes from the start."), "available to, disponible hasta"),
    column("ground", "flag", msg("Ground resource"),
           msg("It travels, and works on after dark. If empty, yes when its own rest is 0."),
           "terrestre, medio terrestre"),
    column("left_out", "flag", msg("Left out"), msg("It stays in the table, but the plan does not use it."),
           "leave out, excluded, excluido, excluida, excluir"),
    _ROLLING,
    column("flown_earlier_days_min", "minutes", msg("Flown on earlier days"),
           msg("Flight before today that counts against the limit over several days."), "volado en días anteriores"),
    column("water_l_per_hour", "flow", msg("Water rate"), msg("The water dropped in an hour of work at a front."),
           "water, water per hour, agua, agua por hora, caudal, agua descargada"),
    column("on_scene", "flag", msg("On scene"),
           msg("If empty, yes where its arrival is 0. With no, it may join later."), "en el incendio, en escena"),
    column("type", "text", msg("Type"), msg("A type in the catalogue, which fills in typical figures."),
           "aircraft type, tipo, tipo de aeronave"),
    *PERFORMANCE_COLUMNS,
    column("base", "text", msg("Base"), msg("The name of the place where it is based."), "home base"),
    *position_columns(msg("Where it is now, if not at its base.")),
    _LOADS_AT,
    column("rests_at", "text", msg("Rests at"), msg("The name of the place to rest at. If empty, the nearest."),
           "rest base, descansa en, base de descanso"),
)

# These hold for a whole fire or front, so one of its rows is enough to give them.
PER_FIRE_COLUMNS = (
    column("fire", "text", msg("Fire"), msg("The fire's name, where there are several."),
           "fire name, incendio, nombre del incendio", default=""),
    column("front", "text", msg("Front"), msg("A part of that fire with its own forecast or flow of water."),
           "frente", default=""),
    column("priority", "count", msg("Priority"), msg("1 is the highest, and the default."), "prioridad"),
    *position_columns(msg("Where the fire or front is.")),
    _FUEL,
    _LOADS_AT,
    column("no_divert", "flag", msg("No divert"), msg("The aircraft assigned to it stay there."), "no desviar"),
    column("reported_after", "count", msg("Reported after period"),
           msg("The periods that had passed when it was reported."), "notificado tras el periodo"),
    column("closed_after", "count", msg("Closed after period"), msg("The last period in which it needs aircraft."),
           "cerrado tras el periodo"),
)

PERIOD_COLUMNS = columns_of(
    FirePeriod,
    column("period", "count", msg("Period"), msg("1, 2, 3 and so on, with none missing."), "periodo", required=True),
    column("perimeter_km", "km", msg("Perimeter"), msg("The whole perimeter at the end of the period."),
           "SP, fire perimeter, perímetro, perímetro del incendio", required=True, unless=("water_l_per_hour",)),
    column("damage_cost", "money", msg("Damage"), msg("The damage added in this period alone."),
           "NVC, damages, daños, daño, coste de daños, coste del daño, costo de daños",
           required=True, unless=("water_l_per_hour",)),
    column("efficiency", "fraction", msg("Efficiency"), msg("The share of the line rate achieved, from 0 to 1."),
           "EF, efficiency factor, eficiencia, eficacia"),
    column("min_aircraft", "count", msg("Minimum at work"), msg("Each one fewer at work is one unit of shortfall."),
           "nMin, least at work, mínimo trabajando, mínimo de aeronaves, aeronaves mínimo, aeronaves mínimas, "
           "mínimo de medios, número mínimo de aeronaves"),
    _MOST,
    column("water_l_per_hour", "flow", msg("Water wanted"), msg("The flow to keep up, in place of a perimeter."),
           "water, water per hour, flow, agua, agua por hora, caudal, agua necesaria, caudal necesario"),
    column("edge_efficiency", "fraction", msg("Efficiency at the edges"),
           msg("The efficiency in the first and last period of a run of work."), "eficiencia en los extremos"),
)
FIRE_COLUMNS = (*PER_FIRE_COLUMNS[:2], *PERIOD_COLUMNS, *PER_FIRE_COLUMNS[2:])

RULE_COLUMNS = columns_of(
    Regulation,
    column("period_min", "minutes", msg("Period length"), msg("The time that one row of the fire table covers."),
           "PeriodTime, period, periodo, duración del periodo"),
    *_LIMITS,
    _MOST,
    column("early_rest", "flag", msg("Early rests"), msg("Allow a rest before the longest flight is used up."),
           "descanso anticipado, descansos anticipados"),
    column("shortfall_price", "money", msg("Price of shortfall"),
           msg("The cost of one unit of shortfall. If empty, less shortfall comes before lower cost."),
           "precio del déficit"),
    column("coordination_at_once", "count", msg("Coordination: flying at once"),
           msg("A coordination aircraft is needed when this many fly at once. 0 means never."),
           "coordinación: en vuelo a la vez"),
    column("coordination_dispatched", "count", msg("Coordination: dispatched"),
           msg("A coordination aircraft is needed when this many have been dispatched. 0 means never."),
           "coordinación: despachadas"),
    _ROLLING,
    column("rolling_days", "count", msg("Days counted"), msg("The days that the limit over several days covers."),
           "días contados"),
    column("transfer_min", "minutes", msg("Transfer"), msg("The flight between two fires or fronts."),
           "transfer time, traslado, tiempo de traslado"),
    column("separate_groups", "flag", msg("Groups apart"),
           msg("Only one group of aircraft works a front at a time."), "grupos separados"),
    column("whole_sorties", "flag", msg("Whole sorties"),
           msg("Every sortie has the full length, serves one fire and has no holding."), "salidas completas"),
)

SETTING_COLUMNS = columns_of(
    Setting,
    column("incident_name", "text", msg("Incident name"), msg("Shown on the plan and its report."),
           "incident, incendio, nombre del incendio, incidente, nombre del incidente", default=""),
    column("start", "datetime", msg("Start"), msg("The local date and time at which period 1 begins."),
           "start time, inicio, hora de inicio, comienzo"),
    column("time_zone", "text", msg("Time zone"), msg("A name such as Europe/Madrid."), "zona horaria, huso horario"),
    column("latitude", "degrees", msg("Latitude"), msg("North is positive. Used to compute sunset."), "lat, latitud"),
    column("longitude", "degrees", msg("Longitude"), msg("East is positive. Used to compute sunset."),
           "lon, lng, long, longitud"),
    column("last_light", "moment", msg("Last light"),
           msg("When aircraft must be on the ground. If empty, sunset at the position given."),
           "sunset, última luz, ocaso"),
    column("currency", "text", msg("Currency"), msg("Shown beside amounts. Nothing is converted."), "moneda, divisa"),
    _FUEL,
)
# fmt: on

REGULATION_COLUMNS = (*RULE_COLUMNS, *SETTING_COLUMNS)
SCHEMAS: dict[Table, Schema] = {
    "aircraft": Schema(
        msg("the aircraft table"),
        AIRCRAFT_COLUMNS,
        MAX_RESOURCES,
        "aircraft",
        weak={
            "name": "aircraft, resource, callsign, aeronave, medio, recurso, indicativo",
            "cost_per_hour": "C",
            "fixed_cost": "P",
            "arrival_min": "A",
            "group": "G",
        },
        sheet_names=("aircraft", "fleet", "resources", "aeronaves", "medios", "flota"),
    ),
    "fire": Schema(
        msg("the fire table"),
        FIRE_COLUMNS,
        MAX_ROWS,
        "fire",
        weak={"period": "Name, nombre"},
        growth={"perimeter_km": "PER, perimeter growth, perimeter increment, incremento del perímetro"},
        sheet_names=("fire", "fires", "forecast", "incendio", "incendios", "prevision"),
    ),
    "regulation": Schema(
        msg("the regulation"),
        REGULATION_COLUMNS,
        table="regulation",
        weak={"incident_name": "name, nombre"},
        sheet_names=("regulation", "regulations", "rules", "normativa"),
    ),
}
COLUMNS: dict[Table, dict[str, Column]] = {table: schema.named for table, schema in SCHEMAS.items()}
# The 2018 tool's flags, which the arrival and flown times imply.
IMPLIED_HEADINGS = ("ITW", "IOW")


def column_of(table: Table, name: str) -> Column:
    """The declaration behind a name such as `arrival_min` or `efficiency.Ka32`."""
    return COLUMNS[table][name.partition(".")[0]]

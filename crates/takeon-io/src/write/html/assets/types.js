// What the Rust beside this folder writes, and what the view makes of it. Only the type checker reads this file.

/** @typedef {number | string} Whole A whole number: as text where a double would round it. */

/** @typedef {{words: string[], codes: number[]}} Coded A column of text, each distinct word once. */

/** @typedef {{scale: number, currency: string | null}} MoneyData */

/**
 * @typedef {object} ClockData Every time in the data counts in ticks from `origin`.
 * @property {"numbers" | "dates" | "date_times"} kind
 * @property {Whole} origin
 * @property {number} microseconds How long a tick lasts.
 * @property {boolean} endInclusive
 * @property {string | null} zone
 * @property {[Whole, number][]} offsets From each time on, the seconds that clocks are ahead of UTC.
 */

/** @typedef {Whole | "never" | [Whole, Whole | null]} BreakEvenData A price, none at all, or a range. */

/**
 * @typedef {object} OrdersData One entry for each order in each list, or none at all in a list not used.
 * @property {string[]} id
 * @property {Whole[]} price
 * @property {Coded} fate `accepted`, `undecided`, or the reason for declining.
 * @property {Coded} standing
 * @property {Whole[]} start
 * @property {Whole[]} length
 * @property {Whole[]} quantity
 * @property {([Whole, Whole] | null)[]} window
 * @property {number[][]} rows The rows of the fleet that each order runs on.
 * @property {(BreakEvenData | null)[]} breakEven
 * @property {number[][]} displaces The first of the orders that would give way.
 * @property {number[]} displaced How many would give way.
 * @property {{header: string, cells: Coded}[]} others
 */

/** @typedef {{size: number, names: string[], types: string[], turnaround: Whole}} FleetData */

/**
 * @typedef {object} PlantData
 * @property {Whole} rate
 * @property {Whole} stock
 * @property {Whole} upgradeGain
 * @property {Whole} upgradeCost
 * @property {Whole} opens
 * @property {Whole} period
 * @property {[Whole, Whole][]} upgrades Half-open runs of periods.
 * @property {{order: number, period: Whole, stock: Whole}[]} deliveries
 */

/**
 * @typedef {object} QuoteData
 * @property {string} id
 * @property {Whole | null} price
 * @property {BreakEvenData} breakEven
 * @property {number[]} displaces
 * @property {number[]} blockers
 */

/**
 * @typedef {object} PlanData
 * @property {"optimal" | "feasible" | "infeasible" | "unknown"} status
 * @property {Whole | null} total
 * @property {Whole | null} bound
 * @property {Whole | null} firstCome
 * @property {number[]} conflict
 * @property {string[] | null} conflictWords Why they cannot all hold, and what to do.
 * @property {ClockData} clock
 * @property {OrdersData} orders
 * @property {FleetData | null} fleet
 * @property {PlantData | null} plant
 * @property {QuoteData[]} quotes
 */

/**
 * @typedef {object} CurveData
 * @property {([Whole, Whole] | "infeasible" | "unknown")[]} points The total and its bound, from one unit on.
 * @property {number} upTo Every size past the last point is like the last.
 * @property {Whole | null} unitCost
 * @property {number | null} bestUnits
 */

/**
 * @typedef {object} Report
 * @property {string} file
 * @property {MoneyData} money
 * @property {string[]} notes
 * @property {PlanData | null} plan
 * @property {CurveData | null} curve
 */

/**
 * @typedef {object} Order
 * @property {number} index
 * @property {string} id
 * @property {Whole} price
 * @property {string} fate
 * @property {string} standing
 * @property {boolean} accepted
 * @property {number} start Near enough to draw. `Book` has the exact time.
 * @property {number} end
 * @property {Whole} quantity
 * @property {number[]} rows
 */

/**
 * @typedef {object} Frame What a pane paints on, in CSS pixels.
 * @property {CanvasRenderingContext2D} pen
 * @property {import("./paint.js").Colours} colours
 * @property {number} left Where the plot starts. Labels go before it.
 * @property {number} right
 * @property {number} height
 * @property {number} from The value at the left edge.
 * @property {number} to
 * @property {(value: number) => number} x
 * @property {Tick[]} ticks
 */

/** @typedef {{at: number, label: string, context?: string}} Tick */

/**
 * @typedef {object} Pane One strip of a chart.
 * @property {string} title
 * @property {[string, string][]} legend The class of each swatch, and what it stands for.
 * @property {number} height
 * @property {(frame: Frame) => void} paint
 * @property {(frame: Frame, x: number, y: number) => Order | undefined} [orderAt]
 * @property {(value: number) => string[]} [describe] Lines for the tip at a value along the axis.
 * @property {import("./rows.js").Rows} [rows] For a pane that scrolls up and down.
 */

export {};

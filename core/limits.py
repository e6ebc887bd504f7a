"""How much kincir takes in. Each lies well above real use, and docs/input.md states it.

A machine's own counts and sizes are bounded on its keys.
"""

MEGABYTE = 1_000_000
DESIGN_BYTES = 1 * MEGABYTE
CSV_BYTES = 10 * MEGABYTE
RESULTS_BYTES = 100 * MEGABYTE
STEP_BYTES = 250 * MEGABYTE

DEEPEST_NESTING = 16  # of tables and lists, and so the steps of a dotted key
MOST_VALUES = 100_000  # in one design
LONGEST_TEXT = 4096  # letters, as in the longest path
LONGEST_NAME = 200
LONGEST_QUANTITY = 80

# In the unit that results show. What is smaller is the rounding of a script, and counts as zero.
SMALLEST_QUANTITY, LARGEST_QUANTITY = 1e-12, 1e12

MOST_TABLES = 1000  # of each of [[support]], [[load]], [[mass]] and [[probe]]
MOST_CASES = 100
MOST_MODES = 50
MOST_BANDS = 20
MOST_PICKS = 5000  # in one list of faces or edges
LONGEST_SELECTOR = 500
DEEPEST_SELECTOR = 4  # of brackets
MOST_NEGATIONS = 10  # in a row, in a selector
MOST_SOLIDS = 2000
MOST_FACES = 50_000

MOST_ROWS = 1000  # of a table of results
MOST_COLUMNS = 1000
MOST_VARIANTS = 100_000
MOST_JOBS = 256

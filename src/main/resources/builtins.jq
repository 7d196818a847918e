# The builtins that are written in jq. Each definition starts a line, and any further lines of it are
# indented. One is parsed only when a program names it, so their order does not matter. A definition
# may call itself, but two may not call each other.

# Types

def values: select(. != null);
def nulls: select(. == null);
def booleans: select(type == "boolean");
def numbers: select(type == "number");
def strings: select(type == "string");
def arrays: select(type == "array");
def objects: select(type == "object");
def iterables: select(type | . == "array" or . == "object");
def scalars: select(type | . != "array" and . != "object");
def finites: select(isfinite);
def normals: select(isnormal);
def toarray: arrays // [.];
def toboolean:
  if . == true or . == "true" then true
  elif . == false or . == "false" then false
  else error("\(_describe) cannot be parsed as a boolean") end;

# Generators

def error(message): message | error;
def range($end): range(0; $end; 1);
def range($start; $end): range($start; $end; 1);
def repeat(f): range(infinite) as $round | f;
def recurse(f; condition): recurse(f | select(condition));
def first(f): limit(1; f);
def last(f): reduce f as $value ([]; [$value]) | .[];
def nth($n; f): if $n < 0 then error("nth doesn't support negative indices") else first(skip($n; f)) end;
def isempty(f): [limit(1; f)] == [];
def any(f; condition): isempty(f | select(condition)) | not;
def all(f; condition): isempty(f | select(condition | not));
def any(condition): any(.[]; condition);
def all(condition): all(.[]; condition);
def any: any(.);
def all: all(.);

# Arrays and objects

def map(f): [.[] | f];
def map_values(f): .[] |= f;
def first: .[0];
def last: .[-1];
def nth($n): .[$n];
def add(f): reduce f as $value (null; . + $value);
def add: add(.[]);
def sort: sort_by(.);
def unique: unique_by(.);
def min: min_by(.);
def max: max_by(.);
def reverse: if type == "string" then explode | _reverse | implode elif length == 0 then [] else .[0:] | _reverse end;
def in(container): . as $key | container | has($key);
def inside(whole): . as $part | whole | contains($part);
def indices($wanted):
  if type == "string" and ($wanted | type) == "string" then _text_indices($wanted)
  elif type == "array" then .[$wanted | toarray]
  else .[$wanted] end;
def index($wanted): indices($wanted) | first;
def rindex($wanted): indices($wanted) | last;
def flatten: flatten(infinite);
def flatten($depth):
  def leaves($left): .[] | if $left > 0 and type == "array" then leaves($left - 1) end;
  if $depth < 0 then error("flatten depth must not be negative") else [leaves($depth)] end;
def transpose: . as $rows | [range(map(length) | max // 0) as $column | $rows | map(.[$column])];
def combinations: if . == [] then . else (.[:-1] | combinations) as $start | $start + (last[] | [.]) end;
def combinations($n): . as $choices | [range($n) | $choices] | combinations;
def bsearch($wanted):
  def between($low; $high):
    (($low + $high) / 2 | floor) as $middle
    | if $low == $high then -1 - $low
      elif .[$middle] == $wanted then $middle
      elif .[$middle] < $wanted then between($middle + 1; $high)
      else between($low; $middle) end;
  if type == "array" then between(0; length) else error("\(_describe) cannot be searched from") end;
def to_entries: [keys_unsorted[] as $key | {$key, value: .[$key]}];
def from_entries:
  def key: .key // .k // .name // .Name // .K // .Key // ([.key | booleans][0]) | if . != null then tostring end;
  def value: if has("value") then .value elif has("v") then .v else .Value end;
  add({}, (.[] | {(key): value}));
def with_entries(f): [to_entries[] | f] | from_entries;
def walk(f): if type == "object" then map_values(walk(f)) elif type == "array" then map(walk(f)) end | f;
def IN(candidates): . as $value | any(candidates; . == $value);
def IN(source; candidates): any(source == candidates; .);
def INDEX(source; key): add({}, (source | {(key | tostring): .}));
def INDEX(key): INDEX(.[]; key);
def JOIN($index; key): [JOIN($index; .[]; key)];
def JOIN($index; source; key): source | [., $index[key]];
def JOIN($index; source; key; combine): JOIN($index; source; key) | combine;

# Paths and streams

def del(f): delpaths([path(f)]);
def paths: skip(1; path(..));
def paths(condition): path(skip(1; ..) | select(condition));
def leaf_paths: paths(scalars);
def pick(f): . as $whole | reduce path(f) as $path (null; setpath($path; $whole | getpath($path)));
def tostream:
  def events($path):
    if isempty(.[]?) then [$path, .]
    else (to_entries[] | .key as $key | .value | events($path + [$key])), [$path + keys_unsorted[-1:]] end;
  events([]);
def fromstream(events):
  foreach events as $event ({};
    if .whole then {} end
    | if $event | length == 2
      then setpath(["value"] + $event[0]; $event[1]) | .whole = ($event[0] == [])
      else .whole = ($event[0] | length == 1) end;
    select(.whole).value);
def truncate_stream(events): . as $depth | null | events | select(.[0] | length > $depth) | .[0] |= .[$depth:];

# Strings

def trim: ltrim | rtrim;
def ltrimstr($start): if startswith($start) then .[$start | length:] end;
def rtrimstr($end): if endswith($end) then .[:length - ($end | length)] end;
def join($separator):
  def text: if type == "boolean" or type == "number" then tojson else . // "" end;
  reduce .[] as $part (null; if . == null then "" else . + $separator end + ($part | text)) // "";
def trimstr($affix): ltrimstr($affix) | rtrimstr($affix);
def ascii: [.] | implode;
def format($name):
  if $name == "text" then @text elif $name == "json" then @json elif $name == "csv" then @csv
  elif $name == "tsv" then @tsv elif $name == "html" then @html elif $name == "uri" then @uri
  elif $name == "urid" then @urid elif $name == "sh" then @sh elif $name == "base64" then @base64
  elif $name == "base64d" then @base64d elif $name == "base32" then @base32
  elif $name == "base32d" then @base32d else error("\($name) is not a valid format") end;
def test($regex): ($regex | toarray) as [$source, $flags] | test($source; $flags);
def match($regex): ($regex | toarray) as [$source, $flags] | match($source; $flags);
def match(regex; flags): _matches(regex; flags)[];
def _named: add({}, (.captures[] | select(.name) | {(.name): .string}));
def capture(regex): match(regex) | _named;
def capture(regex; flags): match(regex; flags) | _named;
def scan($regex): scan($regex; null);
def scan($regex; $flags): match($regex; "g" + $flags) | if .captures == [] then .string else [.captures[].string] end;
def split($regex; $flags): _between(_matches($regex; "g" + $flags));
def splits($regex): split($regex; null)[];
def splits($regex; $flags): split($regex; $flags)[];
def sub($regex; replacement): sub($regex; replacement; "");
def gsub($regex; replacement): sub($regex; replacement; "g");
def gsub($regex; replacement; $flags): sub($regex; replacement; "g" + $flags);

# The nth result has the nth output of the replacement in the place of each match.
def sub($regex; replacement; $flags):
  _matches($regex; $flags) as $matches
  | _between($matches) as $kept
  | [$matches[] | [_named | replacement]] as $new
  | (range($new | map(length) | max // 0) as $n
     | add((range($new | length) as $i | $kept[$i], $new[$i][$n]), $kept[-1]))
    // .;

# Numbers and times

def abs: if . < 0 then -. end;
def isfinite: type == "number" and (isinfinite | not);
def isnormal: isfinite and fabs >= 2.2250738585072014e-308;
def exp2: pow(2; .);
def exp10: pow(10; .);
def nearbyint: rint;
def nexttoward(x; y): nextafter(x; y);
def drem(x; y): remainder(x; y);
def scalb(x; y): ldexp(x; y);
def scalbln(x; y): ldexp(x; y);
def fdim($x; $y): $x - $y | if isnan or . > 0 then . else 0 end;
def significand: if . == 0 then . else ldexp(.; -logb) end;
def frexp: if . == 0 then [., 0] else [significand / 2, logb + 1] end;
def modf: [copysign(if isinfinite then 0 else . - trunc end; .), trunc];
def atanh: (log1p - (-. | log1p)) / 2;
def have_decnum: true;
def have_literal_numbers: true;
def todate: strftime("%Y-%m-%dT%H:%M:%SZ");
def todateiso8601: todate;
def fromdate: fromdateiso8601;

# The surroundings

def env: $ENV;
def debug: (["DEBUG:", .] | stderr | empty), .;
def debug(message): (message | debug | empty), .;
def halt: _halt(0);
def halt_error: halt_error(5);
def halt_error($status): stderr | _halt($status);

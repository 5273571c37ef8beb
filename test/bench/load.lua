-- For wrk, with one thread. Arguments: a file of "token<TAB>role<TAB>body" lines, the line to start at, and a text that
-- every good response holds.
local requests, position, expected, thread = {}, 0, nil, nil
failures, example = 0, ""

function setup(only)
  thread = only
end

function init(args)
  for line in io.lines(args[1]) do
    local token, role, body = line:match("^([^\t]*)\t([^\t]*)\t(.*)$")
    local headers = { ["Content-Type"] = "application/json" }
    if token ~= "" then headers["Authorization"] = "Bearer " .. token end
    if role ~= "" then headers["Tenantry-Role"] = role end
    requests[#requests + 1] = wrk.format("POST", nil, headers, body)
  end
  position, expected = tonumber(args[2]), args[3]
end

function request()
  position = position % #requests + 1
  return requests[position]
end

function response(status, _, body)
  if status ~= 200 or not body:find(expected, 1, true) or body:find('"errors"', 1, true) then
    failures = failures + 1
    example = status .. " " .. body:sub(1, 500)
  end
end

function done(summary, latency)
  local errors = summary.errors
  local lost = errors.connect + errors.read + errors.write + errors.timeout
  print(string.format("RESULT %d %d %d %d %d %s", summary.requests, summary.duration, latency:percentile(99),
    thread:get("failures"), lost, thread:get("example")))
end

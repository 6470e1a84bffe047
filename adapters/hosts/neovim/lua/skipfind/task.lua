-- Long work as a coroutine that runs a few milliseconds at a time.
local M = {}

M.SLICE_MS = 5

local deadline = math.huge

---@return boolean
function M.is_due()
  return vim.uv.hrtime() >= deadline
end

---@async
function M.pause_if_due()
  if M.is_due() then
    coroutine.yield()
  end
end

---@param work thread
---@param ms number 0 is no bound.
---@return boolean is_done
function M.resume(work, ms)
  if coroutine.status(work) == "suspended" then
    local outer = deadline
    deadline = ms > 0 and vim.uv.hrtime() + 1e6 * ms or math.huge
    local went_well, problem = coroutine.resume(work)
    deadline = outer
    if not went_well then
      error(problem, 0)
    end
  end
  return coroutine.status(work) == "dead"
end

---Calls `step` between keys until it returns true.
---@param step fun(): boolean
function M.when_idle(step)
  -- With no delay at all, Neovim would run one step after another and read no key.
  vim.defer_fn(function()
    if not step() then
      M.when_idle(step)
    end
  end, 1)
end

return M

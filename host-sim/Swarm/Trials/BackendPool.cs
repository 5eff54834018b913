namespace SwarmRank.Swarm.Trials;

/// <summary>Opens a backend for each firmware that trials need, and closes those that no trial is using when another is opened. An emulator is large.</summary>
/// <param name="firmwareOf">Equal for plans that can share a backend.</param>
internal sealed class BackendPool(string name, Func<RunPlan, object> firmwareOf, Func<RunPlan, IBackend> open) : IDisposable
{
    private readonly Lock _gate = new();
    private readonly Dictionary<object, Entry> _open = [];

    public string Name => name;

    public T Use<T>(RunPlan plan, Func<IBackend, T> work)
    {
        Entry entry = Acquire(plan);
        try
        {
            return work(entry.Backend);
        }
        finally
        {
            lock (_gate)
            {
                entry.Users--;
            }
        }
    }

    public void Dispose() => CloseUnused();

    private Entry Acquire(RunPlan plan)
    {
        object firmware = firmwareOf(plan);
        lock (_gate)
        {
            if (!_open.TryGetValue(firmware, out Entry? entry))
            {
                CloseUnused();
                _open[firmware] = entry = new Entry(open(plan));
            }

            entry.Users++;
            return entry;
        }
    }

    private void CloseUnused()
    {
        foreach ((object firmware, Entry entry) in _open.Where(entry => entry.Value.Users == 0).ToArray())
        {
            _open.Remove(firmware);
            entry.Backend.Dispose();
        }
    }

    private sealed class Entry(IBackend backend)
    {
        public IBackend Backend => backend;

        public int Users { get; set; }
    }
}

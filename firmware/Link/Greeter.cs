namespace SwarmRank.Link;

/// <summary>Broadcasts the hellos: quickly after start-up or news, and then ever more slowly, down to a steady interval.</summary>
internal sealed class Greeter
{
    internal int DueAt;

    private readonly Agent _agent;
    private readonly Outbox _outbox;
    private readonly LossGauge _loss;
    private readonly Dice _dice;
    private readonly int _slowest;
    private int _interval;

    internal Greeter(LinkParts parts, int maxBoards, int now)
    {
        _agent = parts.Agent;
        _outbox = parts.Outbox;
        _loss = parts.Loss;
        _dice = parts.Dice;
        _slowest = LinkTiming.HelloInterval(maxBoards);
        _interval = LinkTiming.FirstHello;
        DueAt = now + _dice.Below(LinkTiming.FirstHello);
    }

    /// <summary>A timer beyond the longest interval is damaged. All other timers are reviewed at a hello, so this one looks after itself.</summary>
    internal bool IsDue(int now) => (uint)(DueAt - now - 1) > 2 * _slowest;

    /// <summary>Has the next hello leave soon, and several more after it, since a broadcast is easily lost.</summary>
    internal void Hurry(int now)
    {
        _interval = LinkTiming.FirstHello;
        if (DueAt - now > LinkTiming.FirstHello)
        {
            DueAt = now + _dice.Below(LinkTiming.FirstHello);
        }
    }

    internal bool SayHello(int now, int boards, Trouble trouble, int time, int roster)
    {
        int steady = LinkTiming.HelloInterval(boards);
        _interval = _interval < LinkTiming.FirstHello || _interval > steady / 2 ? steady : 2 * _interval;
        DueAt = now + 3 * _interval / 4 + _dice.Below(_interval / 2);
        return _outbox.SayHello(_agent.State, Hello.Health(_agent.Resets, _loss.Percent, trouble), time, roster);
    }
}

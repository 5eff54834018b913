using SwarmRank.Link;
using SwarmRank.Protocol;

namespace SwarmRank.Node;

/// <summary>What people see of a node: the LED, the button, its complaints, and when its rank is final.</summary>
internal sealed class Panel
{
    /// <summary>A leader's rank changes as it hands out others, so a rank is shown only once it has held this many beats.</summary>
    private const int FinalRankBeats = 2_000 / LightPattern.Beat;

    /// <summary>Boards need a moment to find each other, so a wrong count is shown only once it has held this many.</summary>
    private const int WrongCountBeats = 3_000 / LightPattern.Beat;

    /// <summary>The button changes only once this many samples agree. One is too few: GPIO 39 glitches under Wi-Fi (erratum GPIO-3.11).</summary>
    private const int DebounceBeats = 2;

    /// <summary>Counts of beats stop growing here, which is beyond every hold and keeps them from overflowing.</summary>
    private const int ManyBeats = int.MaxValue / LightPattern.Beat - 1;

    private readonly PopulationProtocol _protocol;
    private readonly EncounterLink _link;
    private readonly SavedRank _savedRank;
    private readonly ILight _light;
    private readonly IButton _button;
    private readonly NodeObserver _observer;
    private readonly Dice _dice;
    private readonly int _boards;

    private int _state = -1;
    private int _rank;
    private Activity _activity;
    private int _stateBeats;
    private int _wrongCountBeats;

    /// <summary>The number of boards that this one complains of hearing, or 0 while that is right.</summary>
    private int _wrongCount;
    private Trouble _trouble;
    private int _contraryBeats;
    private int _signalBeats;
    private int _color = -1;

    /// <summary>True at first, so that a button held through start-up is no press.</summary>
    private bool _isPressed = true;

    internal Panel(PopulationProtocol protocol, EncounterLink link, SavedRank savedRank, IBoard board)
    {
        _protocol = protocol;
        _link = link;
        _savedRank = savedRank;
        _light = board.Light;
        _button = board.Button;
        _observer = board.Observer;
        _dice = new Dice(board.DrawSeed());
        _boards = protocol.AgentCount;
    }

    internal Signal Signal { get; private set; }

    /// <summary>Call once every <see cref="LightPattern.Beat"/>.</summary>
    internal void Beat()
    {
        WatchButton();
        WatchRadio();
        if (_link.State != _state)
        {
            _state = _link.State;
            _rank = _protocol.RankOf(_state);
            _activity = _protocol.ActivityOf(_state);
            _stateBeats = 0;
        }
        else if (_stateBeats < ManyBeats)
        {
            _stateBeats++;
        }

        if (_rank > 0 && _wrongCountBeats == 0 && !_savedRank.Offer(_state, _stateBeats * LightPattern.Beat))
        {
            _observer.Say("cannot save its rank");
        }

        ShowSignal();
    }

    private void WatchButton()
    {
        _contraryBeats = _button.IsDown == _isPressed ? 0 : _contraryBeats + 1;
        if (_contraryBeats < DebounceBeats)
        {
            return;
        }

        _contraryBeats = 0;
        _isPressed = !_isPressed;
        if (_isPressed)
        {
            // Any state but the present one, so that a press always does something.
            int other = _dice.Below(_protocol.StateCount - 1);
            _link.SetState(other < _link.State ? other : other + 1);
        }
    }

    private void WatchRadio()
    {
        int heard = _link.HeardBoards;
        if (heard == _boards)
        {
            _wrongCountBeats = 0;
        }
        else if (_wrongCountBeats < WrongCountBeats)
        {
            _wrongCountBeats++;
        }

        int wrongCount = _wrongCountBeats == WrongCountBeats ? heard : 0;
        Trouble trouble = _link.Diagnosis.Trouble;
        if (wrongCount != _wrongCount || trouble != _trouble)
        {
            _wrongCount = wrongCount;
            _trouble = trouble;
            _observer.Say(Complaint.Describe(heard, _boards, trouble, Complaint.NameOf(_link.Diagnosis.Culprit)));
        }
    }

    private void ShowSignal()
    {
        Signal signal = _wrongCount != 0 || _trouble != Trouble.None ? Signal.Complaining
            : _activity == Activity.Resetting ? Signal.Resetting
            : _activity == Activity.Electing ? Signal.Electing
            : _rank == 0 || _stateBeats < FinalRankBeats ? Signal.Ranking
            : _rank == 1 ? Signal.Leader
            : Signal.Ranked;
        _signalBeats = signal == Signal && _signalBeats < ManyBeats ? _signalBeats + 1 : 0;
        Signal = signal;

        int color = LightPattern.ColorAt(signal, _rank, _signalBeats);
        if (color != _color)
        {
            _color = color;
            _light.Show(color);
        }
    }
}

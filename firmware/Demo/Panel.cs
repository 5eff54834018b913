using SwarmRank.Node;
using SwarmRank.Protocol;

namespace SwarmRank.Demo;

/// <summary>Shows a node on the LED, and scrambles its state at a press of the button.</summary>
internal sealed class Panel
{
    /// <summary>A leader's rank changes as it hands out others, so a rank is shown only once it has held this many beats.</summary>
    private const int FinalRankBeats = 2_000 / LightPattern.Beat;

    /// <summary>The button changes only once this many samples agree. One is too few: GPIO 39 glitches under Wi-Fi (erratum GPIO-3.11).</summary>
    private const int DebounceBeats = 2;

    private readonly ILight _light;
    private readonly IButton _button;

    private int _rank;
    private int _rankBeats;
    private int _contraryBeats;
    private Signal _signal;
    private int _signalBeats;
    private int _color = -1;

    /// <summary>True at first, so that a button held through start-up is no press.</summary>
    private bool _isPressed = true;

    internal Panel(ILight light, IButton button)
    {
        _light = light;
        _button = button;
    }

    /// <summary>For <see cref="SwarmNode.Beat"/>.</summary>
    internal void Beat(SwarmNode node)
    {
        WatchButton(node);
        int rank = node.Rank;
        _rankBeats = rank != _rank ? 0 : _rankBeats < FinalRankBeats ? _rankBeats + 1 : _rankBeats;
        _rank = rank;
        ShowSignal(node);
    }

    private void WatchButton(SwarmNode node)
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
            node.Scramble();
        }
    }

    private void ShowSignal(SwarmNode node)
    {
        Activity activity = node.Activity;
        Signal signal = node.Problem != null ? Signal.Complaining
            : activity == Activity.Resetting ? Signal.Resetting
            : activity == Activity.Electing ? Signal.Electing
            : _rank == 0 || _rankBeats < FinalRankBeats ? Signal.Ranking
            : _rank == 1 ? Signal.Leader
            : Signal.Ranked;
        _signalBeats = signal == _signal && _signalBeats < int.MaxValue ? _signalBeats + 1 : 0;
        _signal = signal;

        int color = LightPattern.ColorAt(signal, _rank, _signalBeats);
        if (color != _color)
        {
            _color = color;
            _light.Show(color);
        }
    }
}

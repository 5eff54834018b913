using SwarmRank.Link;

namespace SwarmRank.Node;

/// <summary>Decides when a wrong count, a fault of the radio or frames without the key are worth a line in the log.</summary>
internal sealed class Complainer
{
    /// <summary>Boards need a moment to find each other, so a wrong count is a problem only once it has held this many beats.</summary>
    private const int WrongCountBeats = 3_000 / SwarmNode.BeatInterval;

    /// <summary>Null while all is well.</summary>
    internal string? Problem;

    private readonly EncounterLink _link;
    private readonly bool _isAuto;
    private readonly int _maxBoards;
    private int _wrongCountBeats;

    /// <summary>The number of boards that this one complains of hearing, or 0 while that is right.</summary>
    private int _wrongCount;
    private Trouble _trouble;

    /// <summary>Each report waits for ten times as many frames, so that nobody can fill the log.</summary>
    private int _unauthenticToReport = 10;

    internal Complainer(EncounterLink link, SwarmSettings swarm)
    {
        _link = link;
        _isAuto = swarm.ProtocolFor != null;
        _maxBoards = swarm.MaxBoards;
    }

    /// <summary>Call once a beat. Returns a line for the log, or null.</summary>
    internal string? Beat(int heard, int size)
    {
        // A swarm that counts itself mends a wrong count, and one that lasts is a trouble.
        if (heard == size || _isAuto)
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
            string peer = Complaint.NameOf(_link.Diagnosis.Culprit);
            string words = _isAuto ? Complaint.DescribeCounted(heard, trouble, peer, _maxBoards) : Complaint.Describe(heard, size, trouble, peer);
            Problem = wrongCount == 0 && trouble == Trouble.None ? null : words;
            return words;
        }

        if (_link.Reader.Unauthentic >= _unauthenticToReport && _unauthenticToReport < int.MaxValue / 10)
        {
            _unauthenticToReport *= 10;
            return Complaint.DescribeUnauthentic(_link.Reader.Unauthentic);
        }

        return null;
    }
}

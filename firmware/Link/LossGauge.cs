namespace SwarmRank.Link;

/// <summary>The share of offers that bring no answer, which tells an onlooker the radio's loss.</summary>
internal sealed class LossGauge
{
    /// <summary>A figure from fewer offers would be noise. A silent board takes minutes to send as many.</summary>
    private const int FewestOffers = 16;

    /// <summary>Repeats included.</summary>
    internal int Offers;
    internal int Answers;

    /// <summary>Repeats that reached this board and needed no answer. Others leave about as many of ours unanswered, and those were not lost.</summary>
    internal int Excused;

    internal int Percent;

    /// <summary>Call with each hello.</summary>
    internal void Review(bool isOffering)
    {
        if (Offers >= FewestOffers || Offers < 0)
        {
            // The answer to an open offer may be on its way, and then counts toward the next figure.
            // Of the excused, as many would have lost their answer as frames are lost one way: about half the percentage.
            int open = isOffering ? 1 : 0;
            int unanswered = Offers - open - Answers - Excused * (200 - Percent) / 200;
            Percent = unanswered > 0 && unanswered <= Offers ? 100 * unanswered / Offers : 0;
            Offers = open;
            Answers = Excused = 0;
        }
    }
}

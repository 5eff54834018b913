using SwarmRank.Core;
using SwarmRank.Core.Protocols;
using SwarmRank.Swarm.Live;
using SwarmRank.Swarm.Trials;
using SwarmRank.Swarm.Views;
using SwarmRank.Web.Teaching;

namespace SwarmRank.Tests.Web;

public class LessonTests
{
    private const string InPhase1 = "phase=1,alive=5,coin=0";
    private const string InPhase2 = "phase=2,alive=5,coin=1";
    private const string InLottery = "elect=8,heads=2,coin=1";

    private static readonly ProtocolModel Four = new ProtocolChoice().Build(4);

    [Theory]
    [InlineData("rank=2 rank=1 rank=4 rank=3", "Every board has a rank of its own, and board 2 leads.", "ranked leader ranked ranked")]
    [InlineData($"{InLottery} {InLottery} {InLottery} {InLottery}", "The boards toss coins for a leader: it takes 2 heads in a row.", "electing electing electing electing")]
    [InlineData($"{InPhase1} rank=3 rank=2 {InPhase1}", "In phase 1 of 2 the leader, board 3, hands out ranks 3 to 4,", "ranking ranked leader ranking")]
    [InlineData($"{InPhase2} rank=3 wait=1,alive=5,coin=0 rank=4", "In phase 2 of 2 the leader, board 3, waits until the others know of this phase. Then it will hand out rank 2.", "ranking ranked leader ranked")]
    [InlineData("rank=1 rank=1 rank=3 rank=4", "Boards 1 and 2 hold the same rank, 1. When two of them meet, they start a reset.", "ranked ranked ranked ranked")]
    [InlineData("rank=1 reset=1,coin=0 delay=2,coin=0 rank=4", "A reset wipes the swarm, and has hold of 2 of 4 boards.", "ranked resetting resetting ranked")]
    [InlineData($"rank=1 rank=2 {InPhase1} rank=4", "Board 3 has no rank, and no single leader is at work.", "ranked ranked ranking ranked")]
    [InlineData("rank=1 rank=2 off rank=4", "The boards are set up for 4, and with 3 they cannot finish. No two boards share a rank,", "ranked ranked off ranked")]
    public void TheSentenceAndTheRolesFollowTheStates(string states, string sentence, string roles)
    {
        Lesson lesson = Teach(states);

        Assert.StartsWith(sentence, lesson.Sentence);
        Assert.Equal(roles.Split(' '), lesson.Boards.Select(board => board.Role));
    }

    [Fact]
    public void TheShelfShowsThePhasesAndLeavesOutTheLeadersCounter()
    {
        Lesson lesson = Teach($"{InPhase1} rank=3 rank=2 {InPhase1}");

        Assert.Equal(["phase 1 from 3, open: 1 0", "phase 2 from 2: 0", "leader from 1: 0"], Assert.Single(lesson.Shelves).Batches.Select(batch => $"{batch.Name} from {batch.First}{(batch.IsOpen ? ", open" : "")}: {string.Join(' ', batch.Holders)}"));
        Assert.Equal("1 of 4 ranks held", lesson.Headline);
        Assert.StartsWith("It waits for a rank in phase 1. Its timer, at 5,", lesson.Boards[0].Meaning);
    }

    [Theory]
    [InlineData("rank=1", "phase=1,alive=5,coin=1", "Board 1 gives board 2 rank 3")]
    [InlineData("rank=2", "rank=2", "Boards 1 and 2 both had rank 2, and start a reset")]
    [InlineData("rank=2", "reset=3,coin=0", "Board 2 passes the reset to 1")]
    [InlineData("elect=7,heads=1,coin=0", InLottery, "Board 1 wins the election")]
    [InlineData("wait=1,alive=5,coin=0", InPhase2, "Board 1 starts to hand out ranks")]
    [InlineData("rank=4", "phase=1,alive=1,coin=0", "Boards 1 and 2 give up, and start a reset")]
    [InlineData(InPhase1, InPhase1, "Board 1 meets board 2")]
    public void AnEncounterIsToldByWhatItDid(string initiator, string responder, string text)
    {
        (int u, int v) = (Four.Parse(initiator), Four.Parse(responder));
        (int nextU, int nextV) = (u, v);
        Four.Rules.Interact(ref nextU, ref nextV);

        Assert.Equal(text, MeetingWords.Of(new Meeting(1, 0, new Encounter(Four, 0, 1, 0, u, v, nextU, nextV))).Text);
    }

    [Fact]
    public void AnyStatesOfAnySizesOnAnySidesGetASentenceAndAShelfOfAllRanks()
    {
        SeededRandom random = new(1);
        AutoSizing[] protocols = [.. ((string[])["stable", "burman", "cai-izumi-wada"]).Select(name => new AutoSizing(new ProtocolChoice { Name = name }))];
        for (int swarm = 0; swarm < 3000; swarm++)
        {
            (AutoSizing sizing, int n, int sides) = (protocols[swarm % 3], random.Below(7), 1 + random.Below(2));
            BoardView[] boards = [.. Enumerable.Range(1, n).Select(number =>
            {
                int size = random.Below(10) == 0 ? random.Below(7) : n / sides;
                ProtocolModel model = sizing.ModelFor(size);
                int state = random.Below(random.Below(2) == 0 ? model.Rules.StateCount : Math.Min(model.N, model.Rules.StateCount));
                return BoardView.Of($"{number}", model, state) with { Size = size, Side = number % sides };
            })];

            Lesson lesson = Lesson.Of(new Scene(new SwarmView(n, 0, false, 0, null, boards) { IsAuto = true }));

            Assert.Matches(@"^[A-Z0-9].*\.$", lesson.Sentence);
            Assert.Equal(n, lesson.Shelves.SelectMany(shelf => shelf.Batches).Sum(batch => batch.Holders.Count));
        }
    }

    private static Lesson Teach(string states) => Lesson.Of(new Scene(new SwarmView(4, 0, false, 0, null, [.. states.Split(' ').Select((state, index) => state == "off"
        ? new BoardView($"{index + 1}") { Standing = Standing.Missing, Note = "off" }
        : BoardView.Of($"{index + 1}", Four, Four.Parse(state)) with { Size = 4 })])));
}

using CsCheck;
using SwarmRank.Core;
using SwarmRank.Link;

namespace SwarmRank.Tests.Link;

public class FrameTests
{
    [Fact]
    public void Version1HasTheDocumentedBytes()
    {
        Frame frame = new() { Kind = FrameKind.Offer, SwarmId = 0x0102, Fingerprint = 0x03040506, Source = 7, Destination = 8, Ticket = -1, State = 9, Epoch = 0x0A0B, PartnerEpoch = 0x0C0D };
        byte[] bytes = new byte[Frame.Length];
        frame.Encode(bytes);

        Assert.Equal("53210201" + "06050403" + "07000000" + "08000000" + "FFFFFFFF" + "09000000" + "0B0A0D0C" + "D2F84C0E", Convert.ToHexString(bytes));
        Assert.Equal(8, Frame.DestinationOf(bytes));
    }

    [Fact]
    public void FieldsRoundTrip()
    {
        PCG random = new(1, 1);
        Gen<int[]> words = Gen.Int.Uniform.Array[8];
        for (int round = 0; round < 500; round++)
        {
            int[] w = words.Generate(random, null, out _);
            Frame sent = new() { Kind = (FrameKind)(w[0] & 0xF), SwarmId = w[0] >>> 16, Fingerprint = w[1], Source = w[2], Destination = w[3], Ticket = w[4], State = w[5], Epoch = w[6] >>> 16, PartnerEpoch = w[7] >>> 16 };
            byte[] bytes = new byte[Frame.Length];
            sent.Encode(bytes);

            Assert.Equal(Fields(sent), Fields(Station.Read(bytes)));
        }

        static int[] Fields(Frame f) => [f.Format, (int)f.Kind, f.SwarmId, f.Fingerprint, f.Source, f.Destination, f.Ticket, f.State, f.Epoch, f.PartnerEpoch];
    }

    [Fact]
    public void TheWriterGivesTheBytesOfThePlainEncoding()
    {
        SeededRandom random = new(1);
        int Word() => (int)random.NextBits();
        Frame frame = new() { SwarmId = Word() >>> 16, Fingerprint = Word(), Source = Word(), Epoch = Word() >>> 16 };
        byte[] encoded = new byte[Frame.Length];
        ShortFrameWriter writer = new(frame.SwarmId, frame.Fingerprint, frame.Source, frame.Epoch);
        for (int round = 0; round < 500; round++)
        {
            (frame.Kind, frame.Destination, frame.Ticket, frame.State, frame.PartnerEpoch) = ((FrameKind)(1 + random.Below(4)), Word(), Word(), Word(), Word() >>> 16);
            frame.Encode(encoded);
            writer.Write(frame.Kind, frame.Destination, frame.Ticket, frame.State, frame.PartnerEpoch);

            Assert.Equal(encoded, writer.Bytes);
        }
    }

    [Fact]
    public void EveryErrorOfOneOrTwoBitsIsCaught()
    {
        Station station = new(1);
        Frame frame = new();
        for (int sample = 0; sample < 10; sample++)
        {
            byte[] bytes = station.Next(FrameKind.Hello);
            void Flip(int bit) => bytes[bit / 8] ^= (byte)(1 << (bit % 8));
            for (int first = 0; first < 8 * Frame.Length; first++)
            {
                Flip(first);
                Assert.False(frame.Decode(bytes, bytes.Length));
                for (int second = 0; second < first; second++)
                {
                    Flip(second);
                    Assert.False(frame.Decode(bytes, bytes.Length));
                    Flip(second);
                }

                Flip(first);
            }
        }
    }

    [Fact]
    public void DamagedFramesAreDroppedAndCounted()
    {
        Station a = new(1), b = new(2);
        Station.Introduce(a, b);
        byte[] offer = a.Next(FrameKind.Offer);
        Frame outOfRange = Station.Read(offer);
        outOfRange.State = int.MaxValue;
        byte[] impossible = new byte[Frame.Length];
        outOfRange.Encode(impossible);
        SeededRandom random = new(1);
        byte[][] damaged =
        [
            impossible, new byte[Frame.Length], [.. offer, 0], .. Enumerable.Range(0, Frame.Length).Select(length => offer[..length]),
            .. Enumerable.Range(0, 1000).Select(_ => offer.Select(_ => (byte)random.NextBits()).ToArray()),
        ];

        Assert.All(damaged, frame => Assert.Null(b.Hear(frame)));
        Assert.Equal((damaged.Length, 0, 2), (b.Link.Reader.Damaged, b.Link.Reader.Foreign, b.Link.State));
    }

    [Fact]
    public void ForeignFramesAreDroppedAndCounted()
    {
        Station home = new(1);
        Frame later = Station.Read(new Station(4).Next(FrameKind.Hello));
        later.Format += 1 << 8;
        byte[] laterVersion = new byte[Frame.Length];
        later.Encode(laterVersion);

        home.Hear(new Station(2, swarmId: 2).Next(FrameKind.Hello));
        home.Hear(new Station(3, fingerprint: 8).Next(FrameKind.Hello));
        home.Hear(laterVersion);

        Assert.Equal((3, 0, 1), (home.Link.Reader.Foreign, home.Link.Reader.Damaged, home.Link.HeardBoards));
    }
}

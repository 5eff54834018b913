using System;
using SwarmRank.Firmware;
using SwarmRank.Link;
using SwarmRank.NanoTests;
using SwarmRank.Node;

namespace SwarmRank.Benchmarks;

/// <summary>On nanoCLR: times the encounters of whole nodes on a radio that costs next to nothing, with each kind of frame in turn.</summary>
internal static class EncounterTimer
{
    private const int Boards = 4;
    private const int Encounters = 2_000;
    private const int Rounds = 7;
    private const string Key = "000102030405060708090a0b0c0d0e0f";

    private static void Main()
    {
        for (int round = 0; round < Rounds; round++)
        {
            Time("fixed", Boards, null);
            Time("fixed-keyed", Boards, Key);
            Time("auto", 0, null);
            Time("auto-keyed", 0, Key);
        }
    }

    private static void Time(string name, int size, string? key)
    {
        TestSwarm swarm = new(Boards, new NodeOptions { Size = size, MaxBoards = Boards, Key = key, Pairing = PairingKind.Uniform, Protocol = ImageSettings.CreateProtocol });
        swarm.RunUntilRanked();
        int before = swarm.Concluded;
        long start = DateTime.UtcNow.Ticks;
        while (swarm.Concluded < before + Encounters)
        {
            swarm.Step();
        }

        Console.WriteLine("ticks " + name + " " + ((DateTime.UtcNow.Ticks - start) / Encounters).ToString());
    }
}

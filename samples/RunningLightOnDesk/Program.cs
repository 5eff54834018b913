using System;
using System.Collections;
using System.Threading;
using SwarmRank.Node;

namespace RunningLight
{
    /// <summary>The running light with no hardware: four nodes on one nanoCLR, ticked from our own loop. It prints three rounds, by rank.</summary>
    internal static class Program
    {
        private const int Boards = 4;
        private const int Rounds = 3;

        private static void Main()
        {
            ArrayList air = new();
            SwarmNode[] nodes = new SwarmNode[Boards];
            for (int index = 0; index < Boards; index++)
            {
                nodes[index] = new SwarmNode(new MemoryRadio(air), new NodeOptions { Address = index + 1 });
            }

            string shown = "";
            for (int steps = 0; steps < Rounds * Boards; Thread.Sleep(5))
            {
                foreach (SwarmNode node in nodes)
                {
                    node.Tick();
                }

                string lights = Draw(nodes);
                if (lights != null && lights != shown)
                {
                    Console.WriteLine(shown = lights);
                    steps++;
                }
            }
        }

        /// <summary>Null until all have settled, and for the moment in which the light passes from one to the next.</summary>
        private static string Draw(SwarmNode[] nodes)
        {
            char[] lights = new char[nodes.Length];
            int lit = 0;
            foreach (SwarmNode node in nodes)
            {
                if (!node.IsSettled || node.Size != nodes.Length)
                {
                    return null;
                }

                bool isLit = LightSlot.IsOurs(node);
                lights[node.Rank - 1] = isLit ? '*' : '.';
                lit += isLit ? 1 : 0;
            }

            return lit == 1 ? new string(lights) : null;
        }
    }
}

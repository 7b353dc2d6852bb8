// Preloaded into a process, so that its last line on standard error is its peak memory in KiB, threads included.
process.on("exit", () => console.error(process.resourceUsage().maxRSS));

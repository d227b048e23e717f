import "../launchers/execa/parent-thread.ts";

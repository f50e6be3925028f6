/** Why a file can't be had, as a clause. Whoever asked for the file adds its name, the place and the remedy. */
export class Unreadable extends Error {}

#!/bin/sh
test "$((6 * 7))" = 42

// SPDX-License-Identifier: MIT

// Shows its arguments, one on each row: go run show.go Hello 21°C
package main

import (
	"log"
	"os"
	"strings"
	"unicode"
)

func printable(c rune) rune {
	if unicode.IsControl(c) {
		return ' '
	}
	return c
}

func main() {
	device := os.Getenv("LCD1602_DEVICE")
	if device == "" {
		device = "/dev/lcd1602"
	}
	text := ""
	for _, row := range os.Args[1:] {
		text += strings.Map(printable, row) + "\n"
	}

	panel, err := os.OpenFile(device, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		log.Fatal(err)
	}
	defer panel.Close()
	if _, err := panel.WriteString(text); err != nil {
		log.Fatal(err)
	}
	// Go makes the file non-blocking, so Close does not wait for the panel. Sync does.
	if err := panel.Sync(); err != nil {
		log.Fatal(err)
	}
}

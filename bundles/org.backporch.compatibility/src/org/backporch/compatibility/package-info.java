/** Holds a build against the recorded baseline of the last release. No part of the product. */
package org.backporch.compatibility;
